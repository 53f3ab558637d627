% Gerdemann, figure 4: f and g co-vary. A reconstruction.
% a1 and a2 are the paper's a' and a''. That f and g agree, rather than differ, is a guess.
bot sub [a, bool].
  bool sub [plus, minus].
  a sub [a1, a2] intro [f:bool, g:bool].
    a1 sub [] intro [f:plus, g:plus].
    a2 sub [] intro [f:minus, g:minus].
