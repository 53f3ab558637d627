package grammar

import (
	"iter"
	"strconv"
	"strings"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Rule is a rule as written. Its optional and alternative daughters are not
// spelled out until somebody asks, as there may be exponentially many ways.
type Rule struct {
	Label     string
	Pos, End  source.Pos
	Symbols   []Symbol // the mother, then the daughters as written
	RHS       Pattern  // over indexes into Symbols
	Unordered bool
	Uses      []Use

	// Bodies returns the rule's constraints when just the given daughters, in ascending order,
	// are present. Each body is a way of its own to build a tree; usually there is one.
	// It may be called from any goroutine.
	Bodies func(daughters []int) ([]Body, error)
}

// A Symbol is the mother or a daughter of a rule.
type Symbol struct {
	Name     string // as written: NP_1
	Category string // NP; "" if it fits any
	IsWord   bool   // Name is a word of the sentence, not a phrase
	Pos      source.Pos
}

// A Body is the constraints of one way to use a rule.
type Body struct {
	// Desc has the feature X(i) for the mother and each present daughter Symbols[i]; a word's may be missing.
	Desc *disj.Desc
	// Finish, if set, runs after the last daughter is unified in, and may rewrite the structure or refuse it.
	Finish Action
	// Check, if set, is tested on the mother of each use in a complete tree, once values have flowed down from above.
	Check Test
}

// An Action is a step of a rule that is no unification.
type Action interface {
	// Needs returns the indexes of the daughters that Run looks at. The others may be gone by then.
	Needs() []int
	// Run works on root, which has the feature X(i) for the mother and each needed daughter.
	// Afterwards the mother is read from root's X0. A nil Refusal is success.
	Run(h *dag.Heap, root dag.Value) Refusal
}

// A Test looks at a node and changes nothing.
type Test func(h *dag.Heap, mother dag.Value) Refusal

// A Refusal can say why an Action or Test failed, if called before the heap is undone.
type Refusal func() *source.Diagnostic

// An Expansion is one plain rule that a Rule stands for.
type Expansion struct {
	Rule      *Rule
	Daughters []int // indexes into Rule.Symbols
	Body
}

// X returns the feature of a rule's i'th symbol: X0 for the mother.
func X(i int) sym.ID {
	if labels := firstXs(); i < len(labels) {
		return labels[i]
	}
	return internX(i)
}

func internX(i int) sym.ID { return sym.Of("X" + strconv.Itoa(i)) }

var firstXs = sync.OnceValue(func() (labels *[16]sym.ID) {
	labels = new([16]sym.ID)
	for i := range labels {
		labels[i] = internX(i)
	}
	return labels
})

// Constraints freezes a state as a rule's description, with the given mother and daughters as X0 to Xn.
func Constraints(s *disj.State, symbols []dag.Value) *disj.Desc {
	arcs := make([]dag.Arc, len(symbols))
	for i, v := range symbols {
		arcs[i] = dag.Arc{Label: X(i), To: v}
	}
	return s.Freeze(s.NewComplex(0, arcs...))
}

// Equivalent reports whether two results of Constraints say the same, however their disjunctions were written.
func Equivalent(a, b *disj.Desc, limits source.Limits) bool {
	if len(a.Indefinite)+len(b.Indefinite) == 0 {
		return a.Equal(b)
	}
	same, _ := disj.Equivalent(a, b, limits) // past a limit, they count as different
	return same
}

// Fixed returns a Bodies function for a rule with no choice of daughters.
func Fixed(bodies ...Body) func([]int) ([]Body, error) {
	return func([]int) ([]Body, error) { return bodies, nil }
}

// Expansions spells r out, ending with an error past limits.Rules.
func (r *Rule) Expansions(limits source.Limits) iter.Seq2[*Expansion, error] {
	return func(yield func(*Expansion, error) bool) {
		if r.RHS.Count() > limits.Rules {
			yield(nil, source.Exceeded(r.Pos, source.RulesFlag, limits.Rules, "this rule has too many choices of daughters to spell out"))
			return
		}
		for daughters := range r.RHS.Choices() {
			bodies, err := r.Bodies(daughters)
			if err != nil {
				yield(nil, err)
				return
			}
			for _, body := range bodies {
				if !yield(&Expansion{r, daughters, body}, nil) {
					return
				}
			}
		}
	}
}

// String gives the rule's head as written: S -> NP (PP) VP.
func (r *Rule) String() string {
	separator := " "
	if r.Unordered {
		separator = ", "
	}
	return strings.TrimSpace(r.Symbols[0].String() + " -> " + r.RHS.format(r.Symbols, separator))
}

// Title is what messages call the rule: its label, if any, and its head.
func (r *Rule) Title() string {
	if r.Label == "" {
		return r.String()
	}
	return "{" + r.Label + "} " + r.String()
}

func (s Symbol) String() string {
	if s.IsWord {
		return sym.AlwaysQuote(s.Name)
	}
	return s.Name
}
