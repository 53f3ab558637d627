% Gerdemann, figure 1: types as paths. A reconstruction.
% Invented: a5 to a8, e1 and e2 (the figure only hints at further subtypes), and c as g's value.
bot sub [a, b, c].
  a sub [a1, a2].
    a1 sub [a5, a6].
    a2 sub [a3, a4].
      a4 sub [a7, a8].
  b sub [d, e] intro [f:a].
    d sub [] intro [f:a1].
    e sub [e1, e2] intro [g:c].
