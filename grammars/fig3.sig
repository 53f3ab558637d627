% Gerdemann, figure 3: figure 2 without list_sign and list_quant.
% Weaker than fig2.sig: the tail of ne_list_sign should be "e_list or ne_list_sign" (likewise for
% ne_list_quant), which this syntax cannot say, so here lists may mix signs and quantifiers.
bot sub [list, sign, quant].
  list sub [e_list, ne_list].
    ne_list sub [ne_list_sign, ne_list_quant] intro [head:bot, tail:list].
      ne_list_sign sub [] intro [head:sign].
      ne_list_quant sub [] intro [head:quant].
