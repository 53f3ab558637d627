; The categorial fragment of Bouma (1990), "Defaults in Unification Grammar",
; in his own short forms. The numbers are those of his examples.
;
;   fsgram show grammars/categorial.tpl:the
;   fsgram show --why '<cat arg case>' grammars/categorial.tpl:helfen
;
; A functor takes its <cat arg> on the side <cat dir>, and gives its <cat val>.

N:   ( <cat> = noun <bar> = 1 ).
NP:  ( <cat> = noun <bar> = 2 ).
VP:  ( <cat> = verb <bar> = 1 ).
S:   ( <cat> = verb <bar> = 2 ).
3SG: ( <person> = 3 <num> = sg ).

; (16) A determiner passes on every feature of its noun but cat and bar.
DET: ( !<cat arg> = N
       !<cat val> = NP
       <cat dir> = right
       <cat arg> = <cat val>
       <cat val num> = sg
       <cat val case> = nom ).

the = ( DET ).

; (18) A German transitive verb takes the accusative, unless its entry says otherwise.
TV: ( <cat val> = VP
      <cat arg> = NP
      <cat arg case> = acc ).

lieben   = ( TV ).
helfen   = ( TV !<cat arg case> = dat ).
gedenken = ( TV !<cat arg case> = gen ).

; (19) A complementizer and an auxiliary return their argument with one feature changed.
that = ( <cat val> = <cat arg>
         <cat arg> = S
         <cat arg vform> = fin
         !<cat arg comp> = none
         !<cat val comp> = that ).

will = ( <cat val> = <cat arg>
         <cat arg> = VP
         !<cat arg vform> = bse
         !<cat val vform> = fin ).

; (21) So does the plural suffix.
-s = ( <cat val> = <cat arg>
       <cat arg cat> = noun
       <cat arg class> = regular
       !<cat arg num> = sg
       !<cat val num> = plu ).

; (22) A noun in the lexicon is third person, singular and regular, unless it says otherwise.
; Putting that into N would also restrict the nouns that determiners take.
N ==> ( 3SG <class> = regular ).

cow   = N.
sheep = ( N <num> = NIL <class> = irregular ).
