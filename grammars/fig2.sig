% Gerdemann, figure 2: lists, with multiple inheritance.
% The list types are the figure's. Added: sign, quant and the features head and tail.
bot sub [list, sign, quant].
  list sub [ne_list, list_sign, list_quant].
    ne_list sub [ne_list_sign, ne_list_quant] intro [head:bot, tail:list].
    list_sign sub [e_list, ne_list_sign].
    list_quant sub [e_list, ne_list_quant].
      ne_list_sign sub [] intro [head:sign, tail:list_sign].
      ne_list_quant sub [] intro [head:quant, tail:list_quant].
