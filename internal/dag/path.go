package dag

import (
	"slices"
	"strings"

	"fsgram/internal/sym"
)

// A Path is a sequence of features.
type Path []sym.ID

// String gives the path as it is written: <subj agr>.
func (p Path) String() string {
	names := make([]string, len(p))
	for i, label := range p {
		names[i] = sym.Quote(label.String())
	}
	text := strings.Join(names, " ")
	if strings.HasSuffix(text, "-") {
		text += " " // or it would read as an arrow
	}
	return "<" + text + ">"
}

// Key gives the path as a source.Note has it, so that a path's key starts with those of its prefixes.
func (p Path) Key() string {
	var key strings.Builder
	for _, label := range p {
		key.WriteString(label.String() + " ")
	}
	return key.String()
}

// ByName returns the arcs in the order of their labels' names, which is the order of all output.
func ByName(arcs []Arc) []Arc {
	arcs = slices.Clone(arcs)
	slices.SortFunc(arcs, func(a, b Arc) int { return sym.Compare(a.Label, b.Label) })
	return arcs
}

// Walk visits once each node that the roots reach, and goes below those for which visit returns true.
func (h *Heap) Walk(roots []Value, visit func(Value) bool) {
	seen := map[ID]bool{}
	queue := slices.Clone(roots)
	for i := 0; i < len(queue); i++ {
		v := h.Find(queue[i])
		if !v.IsNode() || seen[v.ID] {
			continue
		}
		seen[v.ID] = true
		if visit(v) {
			for _, to := range h.Features(v) {
				if to.IsNode() {
					queue = append(queue, to)
				}
			}
		}
	}
}

// Paths knows a shortest path from one root to each value below it.
type Paths struct {
	root  ID
	last  map[ID]Slot    // the last step to each node or atom
	atoms map[int64]Slot // the same for each mention of an atom
	other map[ID]arrival // a second way to a shared node
}

// An arrival is an arc seen from its target.
type arrival struct {
	Slot
	Value Value
}

// PathsFrom indexes what root reaches. Among equally short paths the first by name wins.
func (h *Heap) PathsFrom(root Value) *Paths {
	root = h.Find(root)
	p := &Paths{root: root.ID, last: map[ID]Slot{root.ID: {}}, atoms: map[int64]Slot{}, other: map[ID]arrival{}}
	for queue := []Value{root}; len(queue) > 0; queue = queue[1:] {
		for _, a := range ByName(h.Arcs(queue[0])) {
			to, slot := h.Find(a.To), Slot{queue[0].ID, a.Label}
			if h.Kind(to) == Latent {
				continue
			}
			if _, seen := p.atoms[mentionOf(to)]; !seen && !to.IsNode() {
				p.atoms[mentionOf(to)] = slot
			}
			if _, seen := p.last[to.ID]; !seen {
				p.last[to.ID] = slot
				queue = append(queue, to)
			} else if _, twice := p.other[to.ID]; !twice && to.IsNode() {
				p.other[to.ID] = arrival{slot, to}
			}
		}
	}
	return p
}

// To returns the path to v, which must come from Find, and whether there is one.
func (p *Paths) To(v Value) (Path, bool) {
	if v.ID == p.root {
		return Path{}, true
	}
	slot, ok := p.atoms[mentionOf(v)]
	if !ok {
		slot, ok = p.last[v.ID]
	}
	if !ok {
		return nil, false
	}
	return p.through(slot), true
}

func (p *Paths) through(slot Slot) Path {
	path := Path{slot.Label}
	for slot.Node != p.root {
		slot = p.last[slot.Node]
		path = append(path, slot.Label)
	}
	slices.Reverse(path)
	return path
}

func mentionOf(v Value) int64 { return int64(v.ID)<<32 | int64(v.At) }
