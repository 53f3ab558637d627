package suite

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"fsgram/internal/chart"
)

const (
	mostCompared = 5000 // trees of a sentence; past that, only the counts are
	mostShown    = 5    // trees lost, and trees gained
)

// A change is how a sentence's parses differ from an older grammar's. Trees are compared by their brackets and labels.
type change struct {
	before, after          *big.Int
	lost, gained           *big.Int
	lostTrees, gainedTrees []string // the first few
}

func compare(old, now *chart.Forest) (change, error) {
	c := change{before: old.Count(), after: now.Count(), lost: new(big.Int), gained: new(big.Int)}
	if most := big.NewInt(mostCompared); c.before.Cmp(most) > 0 || c.after.Cmp(most) > 0 {
		if c.gained.Sub(c.after, c.before); c.gained.Sign() < 0 {
			c.lost, c.gained = c.gained.Neg(c.gained), c.lost
		}
		return c, nil
	}
	surplus := map[string]int{}
	for i, f := range []*chart.Forest{old, now} {
		for tree, err := range f.Trees(chart.LabelsOnly) {
			if err != nil {
				return change{}, err
			}
			surplus[tree.String()] += 2*i - 1
		}
	}
	for tree, n := range surplus {
		c.gainedTrees = append(c.gainedTrees, slices.Repeat([]string{tree}, max(n, 0))...)
		c.lostTrees = append(c.lostTrees, slices.Repeat([]string{tree}, max(-n, 0))...)
	}
	c.lost.SetInt64(int64(len(c.lostTrees)))
	c.gained.SetInt64(int64(len(c.gainedTrees)))
	c.lostTrees, c.gainedTrees = firstFew(c.lostTrees), firstFew(c.gainedTrees)
	return c, nil
}

func firstFew(trees []string) []string {
	if slices.Sort(trees); len(trees) > mostShown {
		return append(slices.Clone(trees[:mostShown]), fmt.Sprintf("and %d more", len(trees)-mostShown))
	}
	return trees
}

func (c change) describe(sentence string) string {
	var b strings.Builder
	var what []string
	if c.lost.Sign() > 0 {
		what = append(what, "lost "+parses(c.lost))
	}
	if c.gained.Sign() > 0 {
		what = append(what, "gained "+parses(c.gained))
	}
	fmt.Fprintf(&b, "%s (%s before, %s now): %s", strings.Join(what, " and "), c.before, c.after, sentence)
	for _, tree := range c.lostTrees {
		b.WriteString("\n  - " + tree)
	}
	for _, tree := range c.gainedTrees {
		b.WriteString("\n  + " + tree)
	}
	return b.String()
}

// changes sums up those of a run.
type changes struct {
	sentences    int
	lost, gained big.Int
}

// add reports whether c is a change at all.
func (all *changes) add(c change) bool {
	if c.lost == nil || c.lost.Sign() == 0 && c.gained.Sign() == 0 {
		return false
	}
	all.sentences++
	all.lost.Add(&all.lost, c.lost)
	all.gained.Add(&all.gained, c.gained)
	return true
}

func (all *changes) String() string {
	if all.sentences == 0 {
		return "against the old grammar: no change"
	}
	return fmt.Sprintf("against the old grammar: %s lost and %s gained, in %d of the sentences", &all.lost, &all.gained, all.sentences)
}
