package chart

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
)

// An expansion is a rule with its daughters chosen, compiled.
// Its daughters are numbered from 0, whatever symbols they are.
type expansion struct {
	*grammar.Expansion
	rule     *rule
	hash     uint64
	first    *item   // with no daughter found
	whole    slot    // stands for an expansion with no daughters in the memo
	classes  []int32 // of each daughter
	confined [2]bool // to each margin of the sentence
	needed   []int   // the symbols that Finish looks at
	// twins has, for each unordered daughter, the earlier ones that it could swap with
	// and change nothing. They must be found first, which spares n! equal orders.
	twins []uint64
	// repeats says that two orders might be one tree even so.
	repeats bool
	// alike is how many choices of optional daughters it stands for, if each is a tree of its own. Nil is one.
	alike *big.Int
}

func (x *expansion) symbol(i int) grammar.Symbol { return x.Rule.Symbols[x.Daughters[i]] }

func (x *expansion) needs(i int) bool { return slices.Contains(x.needed, x.Daughters[i]) }

func (x *expansion) has(found uint64, i int) bool {
	if x.Rule.Unordered {
		return found&(1<<i) != 0
	}
	return uint64(i) < found
}

func (x *expansion) with(found uint64, i int) uint64 {
	if x.Rule.Unordered {
		return found | 1<<i
	}
	return found + 1
}

func (x *expansion) done(found uint64) bool {
	if x.Rule.Unordered {
		return bits.OnesCount64(found) == len(x.Daughters)
	}
	return int(found) == len(x.Daughters)
}

// awaited yields the daughters that may come next.
func (x *expansion) awaited(found uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		if !x.Rule.Unordered {
			yield(int(found))
			return
		}
		for i := range x.Daughters {
			if !x.has(found, i) && (x.twins == nil || x.twins[i]&^found == 0) && !yield(i) {
				return
			}
		}
	}
}

// following returns the classes of the daughters that may come after daughter i.
func (x *expansion) following(found uint64, i int) (classes []int32) {
	if !x.Rule.Unordered {
		return x.classes[i+1 : min(i+2, len(x.classes))]
	}
	for next := range x.awaited(x.with(found, i)) {
		classes = append(classes, x.classes[next])
	}
	return classes
}

// finish runs the rule's Finish, if any, and updates params with what it rewrote. It returns the mother.
func (x *expansion) finish(s *disj.State, params []dag.Value) (dag.Value, grammar.Refusal) {
	if x.Finish == nil {
		return params[0], nil
	}
	arcs := []dag.Arc{{Label: grammar.X(0), To: params[0]}}
	for i, symbol := range x.Daughters {
		if x.needs(i) && !x.symbol(i).IsWord {
			arcs = append(arcs, dag.Arc{Label: grammar.X(symbol), To: params[i+1]})
		}
	}
	root := s.NewComplex(0, arcs...)
	if refusal := x.Finish.Run(&s.Heap, root); refusal != nil {
		return params[0], refusal
	}
	for i, symbol := range x.Daughters {
		if v := s.Get(root, grammar.X(symbol)); v.Exists() {
			params[i+1] = v
		}
	}
	params[0] = s.Get(root, grammar.X(0))
	return params[0], nil
}
