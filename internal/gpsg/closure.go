package gpsg

import (
	"math/big"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// A closure is the finite closure of the ID rules: no metarule is used twice in deriving one rule.
type closure struct {
	*Compiled
	heap dag.Heap
	seen treeSet
	work int
	err  error
}

// Work is counted in attempts to unify a daughter. It is limited too, as metarules may find the same few rules in very many ways.
const (
	matchCost   = 20
	workPerRule = 250
)

func (c *closure) spend(pos source.Pos, work int) bool {
	if c.work += work; c.work/workPerRule > c.Limits.Rules {
		c.exceed(pos)
	}
	return c.err == nil
}

func (c *closure) exceed(pos source.Pos) {
	if c.err == nil {
		c.err = source.Exceeded(pos, source.RulesFlag, c.Limits.Rules, "the metarules make too many rules")
	}
}

// reach notes that a set of metarules derives t, and reports whether that leaves any free that no earlier set did.
func (t *localTree) reach(used *big.Int) bool {
	var rest big.Int
	if slices.ContainsFunc(t.used, func(earlier *big.Int) bool { return rest.AndNot(earlier, used).Sign() == 0 }) {
		return false
	}
	t.used = append(t.used, used)
	return true
}

// closeUnderMetarules fills c.idRules, breadth first, so that each rule has its shortest derivation.
func (compiled *Compiled) closeUnderMetarules() error {
	type state struct {
		*idRule
		used *big.Int
	}
	c := &closure{Compiled: compiled}
	var queue []state
	for _, r := range c.basic {
		c.idRules = append(c.idRules, r)
		if t, _ := c.seen.find(r.graph); len(c.metarules) > 0 && t.reach(new(big.Int)) {
			queue = append(queue, state{r, new(big.Int)})
		}
	}
	for ; len(queue) > 0 && c.err == nil; queue = queue[1:] {
		from := queue[0]
		if !c.survey(from.graph).lexicalHead {
			continue
		}
		for i, m := range c.metarules {
			if from.used.Bit(i) == 1 || !c.spend(m.pos, 1) {
				continue
			}
			c.apply(m, from.idRule, func(g *dag.Graph) {
				if !c.survey(g).obeysFCRs {
					return
				}
				m.derived = true
				used := new(big.Int).SetBit(from.used, i, 1)
				t, isNew := c.seen.find(g)
				if !c.spend(m.pos, len(t.used)/8+g.Size()/8) || !t.reach(used) {
					return
				}
				r := &idRule{ruleStatement: from.ruleStatement, graph: g, via: append(slices.Clip(from.via), m)}
				if queue = append(queue, state{r, used}); isNew {
					c.idRules = append(c.idRules, r)
				}
				if len(c.idRules) > c.Limits.Rules {
					c.exceed(m.pos)
				}
			})
		}
	}
	return c.err
}
