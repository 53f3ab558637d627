% A small HPSG signature, after Pollard and Sag (1994), in ALE syntax. hpsg.patr uses it.

bot sub [sign, head, list, agr, case, vform, pform, bool, sem].

sign sub [word, phrase] intro [head:head, subj:list, comps:list, sem:sem].
  phrase sub [head_comp, head_subj] intro [comps:e_list].
    head_subj intro [subj:e_list].

list sub [e_list, ne_list].
  ne_list intro [first:sign, rest:list].

% Multiple inheritance: a noun is both a substantive and a head that agrees.
head sub [subst, agreeing].
  subst sub [noun, verb, prep].
  agreeing sub [noun, det] intro [agr:agr].
    noun intro [case:case].
    prep intro [pform:pform].
    % The features of a verb co-vary: only a finite one can be a modal.
    verb sub [lexical_verb, modal] intro [vform:vform, aux:bool].
      lexical_verb intro [aux:minus].
      modal intro [vform:fin, aux:plus].

% Number cuts across what English verbs care about.
agr sub [sg, non_3sg].
  sg sub [sg3, sg12].
  non_3sg sub [sg12, pl].
    sg12 sub [sg1, sg2].

case sub [nom, acc].
vform sub [fin, base].
pform sub [to, on].
bool sub [plus, minus].

sem sub [entity, relation].
  entity sub [speaker, hearer, female, male, group, kim, sandy, dog, book, sheep].
  relation sub [act, propositional].
    act sub [sleep, binary, think] intro [arg1:entity].
      binary sub [see, rely, give] intro [arg2:entity].
        give intro [arg3:entity].
    propositional sub [think, possible] intro [soa:relation].
