; German nouns and verbs: one entry for each written form of each lemma.
;
;   fsgram show grammars/german.tpl:Hunden
;   fsgram show --why '<obj case>' grammars/german.tpl:hilft
;
; A form that fills several cells of its paradigm is one entry with a disjunction.
; A word that breaks the pattern of its class is a short override, marked with "!".

;;; Nouns

; A noun is countable and inanimate unless it says otherwise, and always third person.
Default <cat> = noun ==> <agr per> = 3 <count> = + <animate> = -.

Let Masc be <cat> = noun <agr gender> = masc.
Let Fem  be <cat> = noun <agr gender> = fem.
Let Neut be <cat> = noun <agr gender> = neut.

; The cells. With a plural in -n or -s, every case of the plural has one form.
Let Sg       be <agr num> = sg <case> = nom | gen | dat | acc.
Let Pl       be <agr num> = pl <case> = nom | gen | dat | acc.
Let SgPlain  be <agr num> = sg <case> = nom | dat | acc.
Let PlPlain  be <agr num> = pl <case> = nom | gen | acc.
Let NomSg    be <agr num> = sg <case> = nom.
Let GenSg    be <agr num> = sg <case> = gen.
Let DatPl    be <agr num> = pl <case> = dat.
Let WeakRest be (<agr num> = sg <case> = gen | dat | acc) | Pl.

; Strong masculines and neuters.

Let HUND be Masc <lemma> = Hund <animate> = +.
Word Hund:   HUND SgPlain.
Word Hundes: HUND GenSg.
Word Hunde:  HUND PlPlain.
Word Hunden: HUND DatPl.

Let TAG be Masc <lemma> = Tag.
Word Tag:   TAG SgPlain.
Word Tages: TAG GenSg.
Word Tage:  TAG PlPlain.
Word Tagen: TAG DatPl.

Let TISCH be Masc <lemma> = Tisch.
Word Tisch:   TISCH SgPlain.
Word Tisches: TISCH GenSg.
Word Tische:  TISCH PlPlain.
Word Tischen: TISCH DatPl.

Let BAUM be Masc <lemma> = Baum.
Word Baum:   BAUM SgPlain.
Word Baumes: BAUM GenSg.
Word Bäume:  BAUM PlPlain.
Word Bäumen: BAUM DatPl.

Let SOHN be Masc <lemma> = Sohn <animate> = +.
Word Sohn:   SOHN SgPlain.
Word Sohnes: SOHN GenSg.
Word Söhne:  SOHN PlPlain.
Word Söhnen: SOHN DatPl.

Let GAST be Masc <lemma> = Gast <animate> = +.
Word Gast:   GAST SgPlain.
Word Gastes: GAST GenSg.
Word Gäste:  GAST PlPlain.
Word Gästen: GAST DatPl.

Let MANN be Masc <lemma> = Mann <animate> = +.
Word Mann:    MANN SgPlain.
Word Mannes:  MANN GenSg.
Word Männer:  MANN PlPlain.
Word Männern: MANN DatPl.

Let WALD be Masc <lemma> = Wald.
Word Wald:    WALD SgPlain.
Word Waldes:  WALD GenSg.
Word Wälder:  WALD PlPlain.
Word Wäldern: WALD DatPl.

Let VATER be Masc <lemma> = Vater <animate> = +.
Word Vater:  VATER SgPlain.
Word Vaters: VATER GenSg.
Word Väter:  VATER PlPlain.
Word Vätern: VATER DatPl.

Let APFEL be Masc <lemma> = Apfel.
Word Apfel:  APFEL SgPlain.
Word Apfels: APFEL GenSg.
Word Äpfel:  APFEL PlPlain.
Word Äpfeln: APFEL DatPl.

Let VOGEL be Masc <lemma> = Vogel <animate> = +.
Word Vogel:  VOGEL SgPlain.
Word Vogels: VOGEL GenSg.
Word Vögel:  VOGEL PlPlain.
Word Vögeln: VOGEL DatPl.

Let JAHR be Neut <lemma> = Jahr.
Word Jahr:   JAHR SgPlain.
Word Jahres: JAHR GenSg.
Word Jahre:  JAHR PlPlain.
Word Jahren: JAHR DatPl.

Let PFERD be Neut <lemma> = Pferd <animate> = +.
Word Pferd:   PFERD SgPlain.
Word Pferdes: PFERD GenSg.
Word Pferde:  PFERD PlPlain.
Word Pferden: PFERD DatPl.

Let KIND be Neut <lemma> = Kind <animate> = +.
Word Kind:    KIND SgPlain.
Word Kindes:  KIND GenSg.
Word Kinder:  KIND PlPlain.
Word Kindern: KIND DatPl.

Let BUCH be Neut <lemma> = Buch.
Word Buch:    BUCH SgPlain.
Word Buches:  BUCH GenSg.
Word Bücher:  BUCH PlPlain.
Word Büchern: BUCH DatPl.

Let HAUS be Neut <lemma> = Haus.
Word Haus:    HAUS SgPlain.
Word Hauses:  HAUS GenSg.
Word Häuser:  HAUS PlPlain.
Word Häusern: HAUS DatPl.

Let BILD be Neut <lemma> = Bild.
Word Bild:    BILD SgPlain.
Word Bildes:  BILD GenSg.
Word Bilder:  BILD PlPlain.
Word Bildern: BILD DatPl.

; The plural is the same as the singular.

Let LEHRER be Masc <lemma> = Lehrer <animate> = +.
Word Lehrer:  LEHRER (SgPlain | PlPlain).
Word Lehrers: LEHRER GenSg.
Word Lehrern: LEHRER DatPl.

Let FENSTER be Neut <lemma> = Fenster.
Word Fenster:  FENSTER (SgPlain | PlPlain).
Word Fensters: FENSTER GenSg.
Word Fenstern: FENSTER DatPl.

Let ZIMMER be Neut <lemma> = Zimmer.
Word Zimmer:  ZIMMER (SgPlain | PlPlain).
Word Zimmers: ZIMMER GenSg.
Word Zimmern: ZIMMER DatPl.

Let MÄDCHEN be Neut <lemma> = Mädchen <animate> = +.
Word Mädchen:  MÄDCHEN (SgPlain | Pl).
Word Mädchens: MÄDCHEN GenSg.

Let KUCHEN be Masc <lemma> = Kuchen.
Word Kuchen:  KUCHEN (SgPlain | Pl).
Word Kuchens: KUCHEN GenSg.

; Plurals in -n and -s.

Let STAAT be Masc <lemma> = Staat.
Word Staat:   STAAT SgPlain.
Word Staates: STAAT GenSg.
Word Staaten: STAAT Pl.

Let GARTEN be Masc <lemma> = Garten.
Word Garten:  GARTEN SgPlain.
Word Gartens: GARTEN GenSg.
Word Gärten:  GARTEN Pl.

Let AUGE be Neut <lemma> = Auge.
Word Auge:  AUGE SgPlain.
Word Auges: AUGE GenSg.
Word Augen: AUGE Pl.

Let BETT be Neut <lemma> = Bett.
Word Bett:   BETT SgPlain.
Word Bettes: BETT GenSg.
Word Betten: BETT Pl.

Let MUSEUM be Neut <lemma> = Museum.
Word Museum:  MUSEUM SgPlain.
Word Museums: MUSEUM GenSg.
Word Museen:  MUSEUM Pl.

Let AUTO be Neut <lemma> = Auto.
Word Auto:  AUTO SgPlain.
Word Autos: AUTO (GenSg | Pl).

Let PARK be Masc <lemma> = Park.
Word Park:  PARK SgPlain.
Word Parks: PARK (GenSg | Pl).

; Feminines have one form for the whole singular.

Let FRAU be Fem <lemma> = Frau <animate> = +.
Word Frau:   FRAU Sg.
Word Frauen: FRAU Pl.

Let KATZE be Fem <lemma> = Katze <animate> = +.
Word Katze:  KATZE Sg.
Word Katzen: KATZE Pl.

Let BLUME be Fem <lemma> = Blume.
Word Blume:  BLUME Sg.
Word Blumen: BLUME Pl.

Let ZEITUNG be Fem <lemma> = Zeitung.
Word Zeitung:   ZEITUNG Sg.
Word Zeitungen: ZEITUNG Pl.

Let SCHWESTER be Fem <lemma> = Schwester <animate> = +.
Word Schwester:  SCHWESTER Sg.
Word Schwestern: SCHWESTER Pl.

Let LEHRERIN be Fem <lemma> = Lehrerin <animate> = +.
Word Lehrerin:    LEHRERIN Sg.
Word Lehrerinnen: LEHRERIN Pl.

Let HAND be Fem <lemma> = Hand.
Word Hand:   HAND Sg.
Word Hände:  HAND PlPlain.
Word Händen: HAND DatPl.

Let STADT be Fem <lemma> = Stadt.
Word Stadt:   STADT Sg.
Word Städte:  STADT PlPlain.
Word Städten: STADT DatPl.

Let NACHT be Fem <lemma> = Nacht.
Word Nacht:   NACHT Sg.
Word Nächte:  NACHT PlPlain.
Word Nächten: NACHT DatPl.

Let MAUS be Fem <lemma> = Maus <animate> = +.
Word Maus:   MAUS Sg.
Word Mäuse:  MAUS PlPlain.
Word Mäusen: MAUS DatPl.

Let MUTTER be Fem <lemma> = Mutter <animate> = +.
Word Mutter:  MUTTER Sg.
Word Mütter:  MUTTER PlPlain.
Word Müttern: MUTTER DatPl.

; Weak masculines have -(e)n in every cell but the first.

Let MENSCH be Masc <lemma> = Mensch <animate> = +.
Word Mensch:   MENSCH NomSg.
Word Menschen: MENSCH WeakRest.

Let STUDENT be Masc <lemma> = Student <animate> = +.
Word Student:   STUDENT NomSg.
Word Studenten: STUDENT WeakRest.

Let JUNGE be Masc <lemma> = Junge <animate> = +.
Word Junge:  JUNGE NomSg.
Word Jungen: JUNGE WeakRest.

Let LÖWE be Masc <lemma> = Löwe <animate> = +.
Word Löwe:  LÖWE NomSg.
Word Löwen: LÖWE WeakRest.

; Nouns that are nearly weak. The genitive of Name adds -s, and Herz also keeps its accusative bare.

Let NAME be Masc <lemma> = Name.
Word Name:   NAME NomSg.
Word Namen:  NAME ((NomSg !<case> = dat | acc) | Pl).
Word Namens: NAME GenSg.

Let HERZ be Neut <lemma> = Herz.
Word Herz:    HERZ NomSg !<case> = nom | acc.
Word Herzen:  HERZ ((GenSg !<case> = dat) | Pl).
Word Herzens: HERZ GenSg.

Let HERR be Masc <lemma> = Herr <animate> = +.
Word Herr:   HERR NomSg.
Word Herrn:  HERR GenSg !<case> = gen | dat | acc.
Word Herren: HERR Pl.

; Mass nouns, and nouns with no singular, which show no gender.

Let MILCH be Fem <lemma> = Milch <count> = -.
Word Milch: MILCH Sg.

Let OBST be Neut <lemma> = Obst <count> = -.
Word Obst:   OBST SgPlain.
Word Obstes: OBST GenSg.

Let LEUTE be <cat> = noun <lemma> = Leute <animate> = +.
Word Leute:  LEUTE PlPlain.
Word Leuten: LEUTE DatPl.

Let ELTERN be <cat> = noun <lemma> = Eltern <animate> = +.
Word Eltern: ELTERN Pl.

;;; Verbs

; The perfect takes haben unless the verb says otherwise: a weak value.
Let Verb be <cat> = verb <aux> = !haben <subj cat> = noun <subj case> = nom <subj agr> = <agr>.
Let Transitive be Verb <obj cat> = noun <obj case> = acc.

; The cells of the indicative. The imperative and the subjunctives are left out.
Let Present be <vform> = fin <mood> = ind <tense> = pres.
Let Past    be Present !<tense> = past.

Let 1Sg   be <agr num> = sg <agr per> = 1.
Let 2Sg   be <agr num> = sg <agr per> = 2.
Let 3Sg   be <agr num> = sg <agr per> = 3.
Let 2Pl   be <agr num> = pl <agr per> = 2.
Let 1or3Sg be <agr num> = sg <agr per> = 1 | 3.
Let 1or3Pl be <agr num> = pl <agr per> = 1 | 3.

Let Infinitive be <vform> = inf.
Let Participle be <vform> = part.

; The endings that fill several cells.
Let EndingEn be Infinitive | Present 1or3Pl.
Let EndingT  be Present (3Sg | 2Pl).

; Weak verbs.

Let LIEBEN be Transitive <lemma> = lieben.
Word lieben:   LIEBEN EndingEn.
Word liebe:    LIEBEN Present 1Sg.
Word liebst:   LIEBEN Present 2Sg.
Word liebt:    LIEBEN EndingT.
Word liebte:   LIEBEN Past 1or3Sg.
Word liebtest: LIEBEN Past 2Sg.
Word liebten:  LIEBEN Past 1or3Pl.
Word liebtet:  LIEBEN Past 2Pl.
Word geliebt:  LIEBEN Participle.

Let MACHEN be Transitive <lemma> = machen.
Word machen:   MACHEN EndingEn.
Word mache:    MACHEN Present 1Sg.
Word machst:   MACHEN Present 2Sg.
Word macht:    MACHEN EndingT.
Word machte:   MACHEN Past 1or3Sg.
Word machtest: MACHEN Past 2Sg.
Word machten:  MACHEN Past 1or3Pl.
Word machtet:  MACHEN Past 2Pl.
Word gemacht:  MACHEN Participle.

Let KAUFEN be Transitive <lemma> = kaufen.
Word kaufen:   KAUFEN EndingEn.
Word kaufe:    KAUFEN Present 1Sg.
Word kaufst:   KAUFEN Present 2Sg.
Word kauft:    KAUFEN EndingT.
Word kaufte:   KAUFEN Past 1or3Sg.
Word kauftest: KAUFEN Past 2Sg.
Word kauften:  KAUFEN Past 1or3Pl.
Word kauftet:  KAUFEN Past 2Pl.
Word gekauft:  KAUFEN Participle.

Let BESUCHEN be Transitive <lemma> = besuchen.
Word besuchen:   BESUCHEN EndingEn.
Word besuche:    BESUCHEN Present 1Sg.
Word besuchst:   BESUCHEN Present 2Sg.
Word besucht:    BESUCHEN (EndingT | Participle).
Word besuchte:   BESUCHEN Past 1or3Sg.
Word besuchtest: BESUCHEN Past 2Sg.
Word besuchten:  BESUCHEN Past 1or3Pl.
Word besuchtet:  BESUCHEN Past 2Pl.

Let ARBEITEN be Verb <lemma> = arbeiten.
Word arbeiten:    ARBEITEN EndingEn.
Word arbeite:     ARBEITEN Present 1Sg.
Word arbeitest:   ARBEITEN Present 2Sg.
Word arbeitet:    ARBEITEN EndingT.
Word arbeitete:   ARBEITEN Past 1or3Sg.
Word arbeitetest: ARBEITEN Past 2Sg.
Word arbeiteten:  ARBEITEN Past 1or3Pl.
Word arbeitetet:  ARBEITEN Past 2Pl.
Word gearbeitet:  ARBEITEN Participle.

Let TANZEN be Verb <lemma> = tanzen.
Word tanzen:   TANZEN EndingEn.
Word tanze:    TANZEN Present 1Sg.
Word tanzt:    TANZEN (Present 2Sg | EndingT).
Word tanzte:   TANZEN Past 1or3Sg.
Word tanztest: TANZEN Past 2Sg.
Word tanzten:  TANZEN Past 1or3Pl.
Word tanztet:  TANZEN Past 2Pl.
Word getanzt:  TANZEN Participle.

; Like a transitive verb, except for the case of the object.

Let DANKEN be Transitive <lemma> = danken !<obj case> = dat.
Word danken:   DANKEN EndingEn.
Word danke:    DANKEN Present 1Sg.
Word dankst:   DANKEN Present 2Sg.
Word dankt:    DANKEN EndingT.
Word dankte:   DANKEN Past 1or3Sg.
Word danktest: DANKEN Past 2Sg.
Word dankten:  DANKEN Past 1or3Pl.
Word danktet:  DANKEN Past 2Pl.
Word gedankt:  DANKEN Participle.

Let FOLGEN be Transitive <lemma> = folgen <aux> = sein !<obj case> = dat.
Word folgen:   FOLGEN EndingEn.
Word folge:    FOLGEN Present 1Sg.
Word folgst:   FOLGEN Present 2Sg.
Word folgt:    FOLGEN EndingT.
Word folgte:   FOLGEN Past 1or3Sg.
Word folgtest: FOLGEN Past 2Sg.
Word folgten:  FOLGEN Past 1or3Pl.
Word folgtet:  FOLGEN Past 2Pl.
Word gefolgt:  FOLGEN Participle.

Let GEDENKEN be Transitive <lemma> = gedenken !<obj case> = gen.
Word gedenken:   GEDENKEN EndingEn.
Word gedenke:    GEDENKEN Present 1Sg.
Word gedenkst:   GEDENKEN Present 2Sg.
Word gedenkt:    GEDENKEN EndingT.
Word gedachte:   GEDENKEN Past 1or3Sg.
Word gedachtest: GEDENKEN Past 2Sg.
Word gedachten:  GEDENKEN Past 1or3Pl.
Word gedachtet:  GEDENKEN Past 2Pl.
Word gedacht:    GEDENKEN Participle.

Let HELFEN be Transitive <lemma> = helfen !<obj case> = dat.
Word helfen:   HELFEN EndingEn.
Word helfe:    HELFEN Present 1Sg.
Word hilfst:   HELFEN Present 2Sg.
Word hilft:    HELFEN Present 3Sg.
Word helft:    HELFEN Present 2Pl.
Word half:     HELFEN Past 1or3Sg.
Word halfst:   HELFEN Past 2Sg.
Word halfen:   HELFEN Past 1or3Pl.
Word halft:    HELFEN Past 2Pl.
Word geholfen: HELFEN Participle.

; Other strong and mixed verbs.

Let SEHEN be Transitive <lemma> = sehen.
Word sehen:   SEHEN EndingEn.
Word sehe:    SEHEN Present 1Sg.
Word siehst:  SEHEN Present 2Sg.
Word sieht:   SEHEN Present 3Sg.
Word seht:    SEHEN Present 2Pl.
Word sah:     SEHEN Past 1or3Sg.
Word sahst:   SEHEN Past 2Sg.
Word sahen:   SEHEN Past 1or3Pl.
Word saht:    SEHEN Past 2Pl.
Word gesehen: SEHEN Participle.

Let NEHMEN be Transitive <lemma> = nehmen.
Word nehmen:   NEHMEN EndingEn.
Word nehme:    NEHMEN Present 1Sg.
Word nimmst:   NEHMEN Present 2Sg.
Word nimmt:    NEHMEN Present 3Sg.
Word nehmt:    NEHMEN Present 2Pl.
Word nahm:     NEHMEN Past 1or3Sg.
Word nahmst:   NEHMEN Past 2Sg.
Word nahmen:   NEHMEN Past 1or3Pl.
Word nahmt:    NEHMEN Past 2Pl.
Word genommen: NEHMEN Participle.

Let LESEN be Transitive <lemma> = lesen.
Word lesen:   LESEN EndingEn.
Word lese:    LESEN Present 1Sg.
Word liest:   LESEN (Present 2Sg | Present 3Sg).
Word lest:    LESEN Present 2Pl.
Word las:     LESEN Past 1or3Sg.
Word lasest:  LESEN Past 2Sg.
Word lasen:   LESEN Past 1or3Pl.
Word last:    LESEN Past 2Pl.
Word gelesen: LESEN Participle.

Let FINDEN be Transitive <lemma> = finden.
Word finden:   FINDEN EndingEn.
Word finde:    FINDEN Present 1Sg.
Word findest:  FINDEN Present 2Sg.
Word findet:   FINDEN EndingT.
Word fand:     FINDEN Past 1or3Sg.
Word fandest:  FINDEN Past 2Sg.
Word fanden:   FINDEN Past 1or3Pl.
Word fandet:   FINDEN Past 2Pl.
Word gefunden: FINDEN Participle.

Let SCHLAFEN be Verb <lemma> = schlafen.
Word schlafen:   SCHLAFEN EndingEn.
Word schlafe:    SCHLAFEN Present 1Sg.
Word schläfst:   SCHLAFEN Present 2Sg.
Word schläft:    SCHLAFEN Present 3Sg.
Word schlaft:    SCHLAFEN Present 2Pl.
Word schlief:    SCHLAFEN Past 1or3Sg.
Word schliefst:  SCHLAFEN Past 2Sg.
Word schliefen:  SCHLAFEN Past 1or3Pl.
Word schlieft:   SCHLAFEN Past 2Pl.
Word geschlafen: SCHLAFEN Participle.

Let GEHEN be Verb <lemma> = gehen <aux> = sein.
Word gehen:    GEHEN EndingEn.
Word gehe:     GEHEN Present 1Sg.
Word gehst:    GEHEN Present 2Sg.
Word geht:     GEHEN EndingT.
Word ging:     GEHEN Past 1or3Sg.
Word gingst:   GEHEN Past 2Sg.
Word gingen:   GEHEN Past 1or3Pl.
Word gingt:    GEHEN Past 2Pl.
Word gegangen: GEHEN Participle.

Let KOMMEN be Verb <lemma> = kommen <aux> = sein.
Word kommen:   KOMMEN EndingEn.
Word komme:    KOMMEN Present 1Sg.
Word kommst:   KOMMEN Present 2Sg.
Word kommt:    KOMMEN EndingT.
Word kam:      KOMMEN Past 1or3Sg.
Word kamst:    KOMMEN Past 2Sg.
Word kamen:    KOMMEN Past 1or3Pl.
Word kamt:     KOMMEN Past 2Pl.
Word gekommen: KOMMEN Participle.

Let BRINGEN be Transitive <lemma> = bringen.
Word bringen:   BRINGEN EndingEn.
Word bringe:    BRINGEN Present 1Sg.
Word bringst:   BRINGEN Present 2Sg.
Word bringt:    BRINGEN EndingT.
Word brachte:   BRINGEN Past 1or3Sg.
Word brachtest: BRINGEN Past 2Sg.
Word brachten:  BRINGEN Past 1or3Pl.
Word brachtet:  BRINGEN Past 2Pl.
Word gebracht:  BRINGEN Participle.

Let KENNEN be Transitive <lemma> = kennen.
Word kennen:   KENNEN EndingEn.
Word kenne:    KENNEN Present 1Sg.
Word kennst:   KENNEN Present 2Sg.
Word kennt:    KENNEN EndingT.
Word kannte:   KENNEN Past 1or3Sg.
Word kanntest: KENNEN Past 2Sg.
Word kannten:  KENNEN Past 1or3Pl.
Word kanntet:  KENNEN Past 2Pl.
Word gekannt:  KENNEN Participle.

; The present singular of wissen is inflected like a past.

Let WISSEN be Transitive <lemma> = wissen.
Word wissen:   WISSEN EndingEn.
Word weiß:     WISSEN Past 1or3Sg !<tense> = pres.
Word weißt:    WISSEN Present 2Sg.
Word wisst:    WISSEN Present 2Pl.
Word wusste:   WISSEN Past 1or3Sg.
Word wusstest: WISSEN Past 2Sg.
Word wussten:  WISSEN Past 1or3Pl.
Word wusstet:  WISSEN Past 2Pl.
Word gewusst:  WISSEN Participle.

Let HABEN be Transitive <lemma> = haben.
Word haben:   HABEN EndingEn.
Word habe:    HABEN Present 1Sg.
Word hast:    HABEN Present 2Sg.
Word hat:     HABEN Present 3Sg.
Word habt:    HABEN Present 2Pl.
Word hatte:   HABEN Past 1or3Sg.
Word hattest: HABEN Past 2Sg.
Word hatten:  HABEN Past 1or3Pl.
Word hattet:  HABEN Past 2Pl.
Word gehabt:  HABEN Participle.

; The complement of sein is in the nominative.

Let SEIN be Transitive <lemma> = sein <aux> = sein !<obj case> = nom.
Word sein:    SEIN Infinitive.
Word bin:     SEIN Present 1Sg.
Word bist:    SEIN Present 2Sg.
Word ist:     SEIN Present 3Sg.
Word sind:    SEIN Present 1or3Pl.
Word seid:    SEIN Present 2Pl.
Word war:     SEIN Past 1or3Sg.
Word warst:   SEIN Past 2Sg.
Word waren:   SEIN Past 1or3Pl.
Word wart:    SEIN Past 2Pl.
Word gewesen: SEIN Participle.
