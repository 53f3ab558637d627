package render

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"fsgram/internal/view"
)

// A generator makes descriptions in which no two atoms are the same.
type generator struct {
	*rand.Rand
	atoms, tags int
}

func generate(seed uint64) (*view.Desc, int) {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	d := g.desc(3)
	return d, g.atoms
}

func (g *generator) atom() string {
	g.atoms++
	return fmt.Sprintf("v%d.", g.atoms)
}

func (g *generator) desc(nesting int) *view.Desc {
	d := &view.Desc{Definite: g.complex(2*nesting, g.tags)}
	for range g.IntN(nesting + 1) {
		d.Disjunctions = append(d.Disjunctions, view.Disjunction{g.desc(nesting - 1), g.desc(nesting - 1)})
	}
	return d
}

// complex makes a node that may refer to any tag above first, even one around it.
func (g *generator) complex(depth, first int) *view.Node {
	n := matrix()
	if g.IntN(3) == 0 {
		g.tags++
		n.Tag = g.tags
	}
	labels := []string{"a", "$id", "$$", "名前", "e\u0301\u0323", "👩‍🔬", "agreement", "a-label-that-goes-on-and-on-and-on"}
	for _, i := range g.Perm(len(labels))[:1+g.IntN(3)] {
		var value *view.Node
		switch kind := g.IntN(8); {
		case kind < 4 && depth > 0:
			value = g.complex(depth-1, first)
		case kind == 4 && g.tags > first:
			value = &view.Node{Tag: first + 1 + g.IntN(g.tags-first), Ref: true}
		case kind == 5:
			value = &view.Node{Not: []string{g.atom()}, Weak: []string{g.atom()}}
		default:
			value = atom(g.atom())
		}
		n.Features = append(n.Features, feature(labels[i], value))
	}
	return n
}

func TestAVMsFitAndLoseNothing(t *testing.T) {
	atomPattern := regexp.MustCompile(`v\d+\.`)
	for seed := range uint64(200) {
		d, atoms := generate(seed)
		width := 20 + int(seed)%70
		text := draw(t, Options{Format: AVM, Width: width}, Item{Desc: d})
		if err := checkColumns(text, width); err != nil {
			t.Fatalf("seed %d: %v in\n%s", seed, err, text)
		}
		// In fewer columns an atom may be broken between lines.
		if found := atomPattern.FindAllString(text, -1); width >= 40 && (len(found) != atoms || len(slices.Compact(slices.Sorted(slices.Values(found)))) != atoms) {
			t.Fatalf("seed %d: %d atoms, not %d, in\n%s", seed, len(found), atoms, text)
		}
	}
}

// checkColumns checks the width of each line, and that every bracket goes straight down to its end.
func checkColumns(text string, width int) error {
	above := map[int]bool{}
	for y, l := range strings.Split(text, "\n") {
		below, x := map[int]bool{}, 0
		for characters := uniseg.NewGraphemes(l); characters.Next(); x += characters.Width() {
			c := characters.Str()
			if strings.Contains("⎢⎥⎪⎨⎬⎣⎦⎩⎭", c) != above[x] {
				return fmt.Errorf("a bracket is broken at line %d, column %d", y+1, x+1)
			}
			delete(above, x)
			if strings.Contains("⎡⎤⎧⎫⎢⎥⎪⎨⎬", c) {
				below[x] = true
			}
		}
		if x > width || len(above) > 0 {
			return fmt.Errorf("line %d is too wide, or lacks a bracket", y+1)
		}
		above = below
	}
	return nil
}

type jsonDesc struct {
	Definite     json.RawMessage
	Disjunctions [][]jsonDesc
}

// read follows docs/formats.md.
func (j jsonDesc) read(t *testing.T) *view.Desc {
	d := &view.Desc{Definite: readNode(t, j.Definite)}
	for _, disjuncts := range j.Disjunctions {
		var disjunction view.Disjunction
		for _, disjunct := range disjuncts {
			disjunction = append(disjunction, disjunct.read(t))
		}
		d.Disjunctions = append(d.Disjunctions, disjunction)
	}
	return d
}

func readNode(t *testing.T, text json.RawMessage) *view.Node {
	n := &view.Node{}
	if n.IsAtom = json.Unmarshal(text, &n.Atom) == nil; n.IsAtom {
		return n
	}
	members := json.NewDecoder(strings.NewReader(string(text)))
	for members.Token(); members.More(); {
		token, _ := members.Token()
		key := token.(string)
		var value json.RawMessage
		into, special := map[string]any{"$id": &n.Tag, "$ref": &n.Tag, "$not": &n.Not, "$weak": &n.Weak}[key]
		if !special {
			into = &value
		}
		if err := members.Decode(into); err != nil {
			t.Fatal(err)
		}
		if n.Ref = key == "$ref"; !special {
			n.Complex, n.Features = true, append(n.Features, feature(strings.TrimPrefix(key, "$"), readNode(t, value)))
		}
	}
	return n
}

func TestJSONReadsBack(t *testing.T) {
	for seed := range uint64(100) {
		d, _ := generate(seed)
		text := draw(t, Options{Format: JSON}, Item{Desc: d})
		var j jsonDesc
		if err := json.Unmarshal([]byte(text), &j); err != nil || !reflect.DeepEqual(j.read(t), d) {
			t.Fatalf("seed %d: %s does not read back (%v)", seed, text, err)
		}
		if embedded := string(Options{}.AppendDescJSON(nil, d)); embedded+"\n" != text {
			t.Fatalf("seed %d: embedded, %s is %s", seed, text, embedded)
		}
	}
}

// facts lists, for each path of at most depth labels, its atom and the first path that shares its value.
func facts(root *view.Node, depth int) []string {
	values, first := map[int]*view.Node{}, map[*view.Node]string{}
	root.Walk(func(n *view.Node) {
		if !n.Ref {
			values[n.Tag] = n
		}
	})
	var all []string
	var follow func(n *view.Node, path string, depth int)
	follow = func(n *view.Node, path string, depth int) {
		if n.Ref {
			n = values[n.Tag]
		}
		if _, seen := first[n]; !seen {
			first[n] = path
		}
		all = append(all, fmt.Sprint(path, " = ", first[n], n.Atom, n.Not, n.Cut || len(n.Features) > 0))
		for _, f := range n.Features {
			if depth > 0 {
				follow(f.Value, path+" "+f.Label, depth-1)
			}
		}
	}
	follow(root, "", depth)
	return all
}

func height(n *view.Node) int {
	levels := 0
	for _, f := range n.Features {
		levels = max(levels, 1+height(f.Value))
	}
	return levels
}

func TestACutKeepsAllWithinItsDepth(t *testing.T) {
	for seed := range uint64(500) {
		d, _ := generate(seed)
		depth := 1 + int(seed)%4
		cut := d.Cut(depth).Definite
		if got, want := facts(cut, depth), facts(d.Definite, depth); !slices.Equal(got, want) || height(cut) > depth {
			t.Fatalf("seed %d: %d levels, with\n%q, want\n%q", seed, height(cut), got, want)
		}
		if again, _ := generate(seed); !reflect.DeepEqual(d, again) {
			t.Fatalf("seed %d: cutting changed the description", seed)
		}
	}
}

// large returns items that are each deep or broad in their own way.
func large(n int) []Item {
	deep, broad, tree, flat := atom("end"), matrix(), word("end"), phrase("S")
	nested, types := &view.Desc{Definite: atom("end")}, &view.Type{Name: "end"}
	for i := range n {
		deep = matrix(feature("first", atom("x")), feature("rest", deep))
		broad.Features = append(broad.Features, feature(fmt.Sprint("f", i), atom("x")))
		nested = &view.Desc{Definite: &view.Node{}, Disjunctions: []view.Disjunction{{nested, {Definite: matrix(feature("a", atom("x")))}}}}
		tree = phrase("S", word("x"), tree)
		flat.Children = append(flat.Children, word("x"))
		types = &view.Type{Name: "t", Subtypes: []*view.Type{types, {Name: "u"}}}
	}
	long := strings.Repeat("long", 10*n)
	return []Item{
		{Desc: &view.Desc{Definite: deep}}, {Desc: &view.Desc{Definite: broad}}, {Desc: nested}, {Tree: tree}, {Tree: flat}, {Types: types},
		{Name: long, Desc: &view.Desc{Definite: matrix(feature(long, atom(long)))}}, {Tree: phrase("S", word(long))},
	}
}

func TestOutputGrowsInStep(t *testing.T) {
	small, big := large(300), large(3000)
	for _, format := range Formats {
		for i := range small {
			a, b := len(draw(t, Options{Format: format}, small[i])), len(draw(t, Options{Format: format}, big[i]))
			if b > 13*a {
				t.Errorf("%s, item %d: ten times the input gives %d bytes for %d", format, i, b, a)
			}
		}
	}
}

func TestLargeThingsFitANarrowTerminal(t *testing.T) {
	for _, width := range []int{20, 41, 80} {
		if err := checkColumns(draw(t, Options{Format: AVM, Width: width}, large(100)...), width); err != nil {
			t.Errorf("in %d columns: %v", width, err)
		}
	}
}
