package gpsg

import (
	"slices"

	"fsgram/internal/dag"
)

// A survey is what the FCRs make of an ID rule before any principle applies.
type survey struct {
	obeysFCRs   bool
	lexicalHead bool
	lacking     []int // for each foot feature, how many daughters might take it from the FFP
}

// A surveyed category is one that has been surveyed as the only daughter of a rule.
type surveyed struct {
	graph *dag.Graph
	survey
}

// survey looks at one symbol at a time where they share nothing, as metarules repeat the same few categories in very many rules.
func (c *Compiled) survey(g *dag.Graph) survey {
	h := &c.surveyHeap
	h.Undo(dag.Mark{})
	whole, nodes := survey{obeysFCRs: true, lacking: make([]int, len(c.feet))}, 0
	for i, v := range roots(h, g) {
		one := h.Peek(h.New(0), v)
		nodes += one.Nodes() - 1
		known := c.surveys[one.Hash()]
		k := slices.IndexFunc(known, func(s surveyed) bool { return s.graph.Equal(one) })
		if k < 0 {
			k, known = len(known), append(known, surveyed{one.Clone(), c.surveyWhole(one)})
			c.surveys[one.Hash()] = known
		}
		if !known[k].obeysFCRs {
			return survey{}
		}
		if i > 0 {
			whole.lexicalHead = whole.lexicalHead || known[k].lexicalHead
			for f, n := range known[k].lacking {
				whole.lacking[f] += n
			}
		}
	}
	if nodes > g.Nodes() {
		return c.surveyWhole(g)
	}
	return whole
}

func (c *Compiled) surveyWhole(g *dag.Graph) survey {
	d := c.draft(g, 0)
	if !d.imposeFCRs() {
		return survey{}
	}
	s := survey{obeysFCRs: true}
	d.findLexical()
	for i, isHead := range d.isHead {
		s.lexicalHead = s.lexicalHead || isHead && d.lexical[i]
	}
	for _, f := range c.feet {
		s.lacking = append(s.lacking, len(d.footCandidates(f)))
	}
	return s
}
