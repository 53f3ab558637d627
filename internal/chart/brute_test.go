package chart_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/chart"
)

// The oracle knows nothing of unification. A node is two features with three
// values each, the third standing for all that no grammar mentions, so a
// constraint is a test on numbers and a tree is the set of nodes its root can be.

const (
	features   = 2
	nodeValues = 9
	categories = "SAB"
)

func valueOf(node, feature int) int { return [features]int{node % 3, node / 3}[feature] }

// An equation says that a symbol's feature is a value, is not, or is another symbol's feature.
type equation struct {
	symbol, feature int
	kind            int // 0 is, 1 is not, 2 shares
	value           int
	other           int
}

// A constraint is a conjunction of disjunctions of conjunctions.
type constraint [][][]equation

// holds tests nodes by symbol, where -1 is a daughter left out.
func (c constraint) holds(nodes []int) bool {
	fails := func(e equation) bool {
		if nodes[e.symbol] < 0 || e.kind == 2 && nodes[e.other] < 0 {
			return false
		}
		v := valueOf(nodes[e.symbol], e.feature)
		return [...]bool{v != e.value, v == e.value, e.kind == 2 && v != valueOf(nodes[e.other], e.value)}[e.kind]
	}
	return !slices.ContainsFunc(c, func(disjunction [][]equation) bool {
		return !slices.ContainsFunc(disjunction, func(disjunct []equation) bool { return !slices.ContainsFunc(disjunct, fails) })
	})
}

func (c constraint) text(names []string) string {
	var items []string
	for _, disjunction := range c {
		var disjuncts []string
		for _, disjunct := range disjunction {
			var equations []string
			for _, e := range disjunct {
				right := [...]string{"", "not ", ""}[e.kind] + "xy"[e.value:][:1]
				if e.kind == 2 {
					right = fmt.Sprintf("<%s h %c>", names[e.other], "fg"[e.value])
				}
				equations = append(equations, fmt.Sprintf("<%s h %c> = %s", names[e.symbol], "fg"[e.feature], right))
			}
			disjuncts = append(disjuncts, strings.Join(equations, ", "))
		}
		items = append(items, "("+strings.Join(disjuncts, " | ")+")")
	}
	return strings.Join(items, " ")
}

type toyRule struct {
	categories []byte // the mother's first
	optional   []bool
	unordered  bool
	constraint
}

// A toyTerm is a term of an LP statement: a category, or else a value of the first feature.
type toyTerm struct {
	category byte
	value    int
}

func (t toyTerm) holds(category byte, node int) bool {
	return t.category == category || t.category == 0 && valueOf(node, 0) == t.value
}

func (t toyTerm) String() string {
	if t.category != 0 {
		return string(t.category)
	}
	return "[h: f: " + "xy"[t.value:][:1] + "]"
}

type toyGrammar struct {
	rules []toyRule
	words map[string][]toyRule
	lps   [][2]toyTerm
	text  strings.Builder
}

func randomConstraint(r *rand.Rand, symbols int) (c constraint) {
	for range r.IntN(3) {
		var disjunction [][]equation
		for range 1 + r.IntN(2) {
			var disjunct []equation
			for range 1 + r.IntN(2) {
				disjunct = append(disjunct, equation{r.IntN(symbols), r.IntN(features), min(r.IntN(4), 2), r.IntN(2), r.IntN(symbols)})
			}
			disjunction = append(disjunction, disjunct)
		}
		c = append(c, disjunction)
	}
	return c
}

func randomGrammar(r *rand.Rand) *toyGrammar {
	g := &toyGrammar{words: map[string][]toyRule{}}
	g.text.WriteString("Start S.\n")
	for range 2 + r.IntN(4) {
		rule := toyRule{unordered: r.IntN(3) == 0}
		var names, daughters []string
		size := [...]int{0, 1, 2, 2, 2, 3, 3, 6}[r.IntN(8)]
		for i := range 1 + size {
			category := categories[r.IntN(3)]
			if size > 3 { // long enough to be matched lazily, and no cause of cycles
				category = categories[min(i, 1+r.IntN(2))]
			}
			rule.categories, rule.optional = append(rule.categories, category), append(rule.optional, i > 0 && (size > 3 || r.IntN(4) == 0))
			if names = append(names, fmt.Sprintf("%c_%d", rule.categories[i], i)); rule.optional[i] {
				daughters = append(daughters, "("+names[i]+")")
			} else if i > 0 {
				daughters = append(daughters, names[i])
			}
		}
		rule.unordered = rule.unordered && size > 1 && (size <= 3 || r.IntN(4) == 0)
		rule.constraint = randomConstraint(r, len(names))
		g.rules = append(g.rules, rule)
		separator := map[bool]string{false: " ", true: ", "}[rule.unordered]
		fmt.Fprintf(&g.text, "Rule %s -> %s: %s NIL.\n", names[0], strings.Join(daughters, separator), rule.text(names))
	}
	for _, word := range []string{"a", "a", "b", "b", "c"} {
		entry := toyRule{categories: []byte{categories[r.IntN(3)]}, constraint: randomConstraint(r, 1)}
		g.words[word] = append(g.words[word], entry)
		fmt.Fprintf(&g.text, "Word %s: <cat> = %c, %s.\n", word, entry.categories[0], strings.ReplaceAll(entry.text([]string{""})+" NIL", "< ", "<"))
	}
	term := func() toyTerm { return toyTerm{[]byte(categories + "\x00\x00")[r.IntN(5)], r.IntN(2)} }
	for range r.IntN(3) {
		lp := [2]toyTerm{term(), term()}
		g.lps = append(g.lps, lp)
		fmt.Fprintf(&g.text, "LP %s < %s.\n", lp[0], lp[1])
	}
	return g
}

// A use is a rule with a sequence of its daughters, and the nodes that they allow, mother first.
type use struct {
	categories []byte
	allowed    [][]int
}

// uses lists the sequences of up to three daughters, those with equal constraints once.
// It reports false if the oracle cannot tell whether two are equal.
func (g *toyGrammar) uses(rule toyRule) (all []use, sure bool) {
	seen := map[string]string{}
	sure = true
	var choose func(order []int)
	choose = func(order []int) {
		complete := true
		for i := 1; i < len(rule.categories); i++ {
			if slices.Contains(order, i) {
				continue
			}
			if complete = complete && rule.optional[i]; len(order) <= 3 && (rule.unordered || i > order[len(order)-1]) {
				choose(append(slices.Clone(order), i))
			}
		}
		if !complete {
			return
		}
		u, table := g.tabulate(rule, order)
		// Equal tables can still differ in which paths they mention, which counts as a constraint.
		mentions := rule.mentions(order)
		if earlier, ok := seen[table]; !ok {
			seen[table], all = mentions, append(all, u)
		} else if len(u.allowed) > 0 && earlier != mentions {
			sure = false
		}
	}
	choose([]int{0})
	return all, sure
}

// mentions writes the equations that remain for a sequence of daughters, by position.
func (rule toyRule) mentions(order []int) (text string) {
	for _, disjunction := range rule.constraint {
		for i, disjunct := range disjunction {
			for _, e := range disjunct {
				if e.symbol, e.other = slices.Index(order, e.symbol), slices.Index(order, e.other); e.kind != 2 {
					e.other = 0
				}
				if e.symbol >= 0 && e.other >= 0 {
					text += fmt.Sprint(len(disjunction), i, e)
				}
			}
		}
	}
	return text
}

func (g *toyGrammar) tabulate(rule toyRule, order []int) (u use, table string) {
	for _, symbol := range order {
		u.categories = append(u.categories, rule.categories[symbol])
	}
	bits := slices.Clone(u.categories)
	nodes, row := slices.Repeat([]int{-1}, len(rule.categories)), make([]int, len(order))
	var fill func(i int)
	fill = func(i int) {
		for node := 0; i < len(order) && node < nodeValues; node++ {
			nodes[order[i]], row[i] = node, node
			fill(i + 1)
		}
		if i < len(order) {
			return
		}
		if bits = append(bits, 0); rule.holds(nodes) {
			if bits[len(bits)-1] = 1; !rule.unordered || g.inOrder(u.categories[1:], row[1:]) {
				u.allowed = append(u.allowed, slices.Clone(row))
			}
		}
	}
	fill(0)
	return u, string(bits)
}

func (g *toyGrammar) inOrder(categories []byte, nodes []int) bool {
	for _, lp := range g.lps {
		for j := range nodes {
			for i := range j {
				if lp[1].holds(categories[i], nodes[i]) && lp[0].holds(categories[j], nodes[j]) {
					return false
				}
			}
		}
	}
	return true
}

// A bruteForce lists every tree of a sentence, each as the set of nodes that its root can be.
type bruteForce struct {
	*toyGrammar
	uses    []use
	words   []string
	known   map[[3]int][]uint16
	pending map[[3]int]bool
	unsure  bool // there is a cycle, or the trees are too many
}

func (b *bruteForce) trees(category byte, start, end int) (all []uint16) {
	key := [3]int{int(category), start, end}
	if known, ok := b.known[key]; ok || b.pending[key] {
		b.unsure = b.unsure || !ok
		return known
	}
	b.pending[key] = true
	if end == start+1 {
		for _, entry := range b.toyGrammar.words[b.words[start]] {
			if u, _ := b.tabulate(entry, []int{0}); entry.categories[0] == category {
				all = append(all, u.mothers(nil)...)
			}
		}
	}
	for _, u := range b.uses {
		if u.categories[0] == category && len(u.allowed) > 0 {
			all = append(all, b.phrases(u, nil, start, end)...)
		}
	}
	b.known[key] = all
	return all
}

func (b *bruteForce) phrases(u use, children []uint16, start, end int) (all []uint16) {
	rest := u.categories[1+len(children):]
	if len(rest) == 0 && start == end {
		return u.mothers(children)
	}
	for middle := start; len(rest) > 0 && middle <= end; middle++ {
		if middle == end && slices.ContainsFunc(rest[1:], b.neverEmpty) || middle == start && b.neverEmpty(rest[0]) || len(rest) == 1 && middle < end {
			continue
		}
		for _, child := range b.trees(rest[0], start, middle) {
			if b.unsure = b.unsure || len(all) > 300; !b.unsure {
				all = append(all, b.phrases(u, append(slices.Clone(children), child), middle, end)...)
			}
		}
	}
	return all
}

func (b *bruteForce) neverEmpty(category byte) bool {
	empty := map[byte]bool{}
	for range categories {
		for _, u := range b.uses {
			empty[u.categories[0]] = empty[u.categories[0]] || !slices.ContainsFunc(u.categories[1:], func(c byte) bool { return !empty[c] })
		}
	}
	return !empty[category]
}

// mothers returns the one tree that these children make, or none.
func (u use) mothers(children []uint16) []uint16 {
	var set uint16
rows:
	for _, row := range u.allowed {
		for i, child := range children {
			if child&(1<<row[i+1]) == 0 {
				continue rows
			}
		}
		set |= 1 << row[0]
	}
	if set == 0 {
		return nil
	}
	return []uint16{set}
}

func TestCountsAgreeWithBruteForce(t *testing.T) {
	compared, parsed := 0, 0
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		g := randomGrammar(r)
		var uses []use
		sure, long := true, false
		for _, rule := range g.rules {
			some, ok := g.uses(rule)
			uses, sure, long = append(uses, some...), sure && ok, long || len(rule.categories) > 4
		}
		if !sure {
			continue
		}
		p := compile(t, read(t, "g.patr", g.text.String()))
		for range 6 {
			b := bruteForce{toyGrammar: g, uses: uses, known: map[[3]int][]uint16{}, pending: map[[3]int]bool{}}
			for range r.IntN(4) {
				b.words = append(b.words, "abc"[r.IntN(3):][:1])
			}
			want := len(b.trees('S', 0, len(b.words)))
			// Uses with more than three daughters are not listed, and empty phrases could fill them.
			if b.unsure || long && !(b.neverEmpty('A') && b.neverEmpty('B')) {
				continue
			}
			f, err := p.Parse(strings.Join(b.words, " "), false)
			if err != nil || f.Count().Int64() != int64(want) {
				t.Fatalf("seed %d, %q: got %v, %v; want %d\n%s", seed, b.words, f.Count(), err, want, &g.text)
			}
			got := 0
			for _, err := range f.Trees(chart.AllValues) {
				if got++; err != nil {
					t.Fatalf("seed %d, %q: %v\n%s", seed, b.words, err, &g.text)
				}
			}
			if why := f.Why(); got != want || (want == 0) != (len(why) > 0) {
				t.Fatalf("seed %d, %q: %d of %d trees, and why is %v\n%s", seed, b.words, got, want, why, &g.text)
			}
			compared, parsed = compared+1, parsed+min(want, 1)
		}
	}
	if t.Logf("%d sentences, %d with parses", compared, parsed); parsed < 100 {
		t.Error("too few to mean much")
	}
}
