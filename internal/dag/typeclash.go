package dag

import (
	"fmt"
	"slices"
	"strings"

	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// The wording of typed failures: each names the type, the feature and what is appropriate.

func quoteLabel(label sym.ID) string { return sym.Quote(label.String()) }

// grouped gives a type so that it can stand inside a sentence.
func grouped(t types.Type) string {
	if len(t.Names()) > 1 {
		return "(" + t.String() + ")"
	}
	return t.String()
}

// misfit says why no species of t allows a feature the given value, or returns "" if one does.
func misfit(t types.Type, label sym.ID, value types.Type) string {
	f := t.Signature().Feature(label)
	switch allowed := types.Allowed(t, label); {
	case f == nil:
		return fmt.Sprintf("%s is a type, and the signature has no feature %s", grouped(t), quoteLabel(label))
	case allowed == 0:
		return fmt.Sprintf("the feature %s is not appropriate for %s, only for %s", quoteLabel(label), grouped(t), grouped(f.Holders))
	case types.Revise(t, label, value).Node == 0:
		return fmt.Sprintf("the appropriate value of %s for %s is %s, not %s", quoteLabel(label), grouped(t), grouped(allowed), grouped(value))
	}
	return ""
}

// inferred says which feature of v, other than except, gives it just its type, if one does.
func (h *Heap) inferred(v Value, except sym.ID) string {
	t, _ := h.Type(v)
	for _, a := range ByName(h.Arcs(v)) {
		value, _ := h.Type(a.To)
		if a.Label == except || value == 0 || types.Revise(t.Signature().Bot(), a.Label, value).Node != t {
			continue
		}
		if t.Signature().Feature(a.Label).Holders == t {
			return fmt.Sprintf("; only %s has the feature %s", grouped(t), quoteLabel(a.Label))
		}
		return fmt.Sprintf("; only %s allows %s: %s", grouped(t), quoteLabel(a.Label), grouped(value))
	}
	return ""
}

// inappropriate explains an arc that no species of its node allows.
func (h *Heap) inappropriate(root Value, slot Slot, at source.Pos) *Clash {
	v := Value{ID: slot.Node}
	t, typeAt := h.Type(v)
	to := h.Get(v, slot.Label)
	value, _ := h.Type(to)
	c := &Clash{Left: Side{t.String(), typeAt}, Right: Side{"the feature " + quoteLabel(slot.Label), at}}
	c.Reason = misfit(t, slot.Label, value)
	if types.Allowed(t, slot.Label) != 0 {
		c.Right.Value = quoteLabel(slot.Label) + ": " + h.Describe(to)
	}
	switch {
	case c.Reason != "":
		c.Reason += h.inferred(v, slot.Label)
	case to.IsNode():
		c.Reason = fmt.Sprintf("no species of %s is an appropriate value of its own feature %s", grouped(t), quoteLabel(slot.Label))
	default:
		c.Reason = fmt.Sprintf("the value of %s for %s must be a type, but %s was read with no signature", quoteLabel(slot.Label), grouped(t), h.Describe(to))
	}
	paths := h.PathsFrom(root)
	c.Path, _ = paths.To(v)
	c.Shared = h.sharingsOn(paths, root, append(slices.Clone(c.Path), slot.Label))
	return c
}

// typeReason words the clash of two nodes if appropriateness is behind it, and otherwise returns "".
func (h *Heap) typeReason(a, b Value) string {
	ta, _ := h.Type(a)
	tb, _ := h.Type(b)
	if ta == 0 || tb == 0 || ta.Signature() != tb.Signature() {
		return ""
	}
	clash := grouped(ta) + " clashes with " + grouped(tb) + ": "
	for _, sides := range [][2]Value{{b, a}, {a, b}} {
		other, _ := h.Type(sides[1])
		for _, arc := range ByName(h.Arcs(sides[0])) {
			if value, _ := h.Type(arc.To); value != 0 && misfit(other, arc.Label, value) != "" {
				return clash + misfit(other, arc.Label, value) + h.inferred(sides[1], arc.Label)
			}
		}
	}
	// One of the two may have its type from a node above it.
	for i := range h.nodes {
		parent := Value{ID: ID(i + 1)}
		if n := &h.nodes[i]; n.kind != Complex || n.typ == 0 {
			continue
		}
		for _, arc := range h.Arcs(parent) {
			if !h.Same(arc.To, a) && !h.Same(arc.To, b) {
				continue
			}
			for _, value := range []types.Type{tb, ta} {
				if why := misfit(h.nodes[i].typ, arc.Label, value); why != "" {
					return clash + why + h.inferred(parent, arc.Label)
				}
			}
		}
	}
	return ""
}

// unresolvable explains a conflict that only search could find.
func (h *Heap) unresolvable(root Value, network *Covariation, conflict []int) *Clash {
	const most = 4
	paths := h.PathsFrom(root)
	c := &Clash{}
	var conditions []string
	for _, a := range network.Arcs {
		if _, involved := slices.BinarySearch(conflict, a.From); !involved {
			continue
		}
		if len(conditions) == most {
			conditions = append(conditions, "…")
			break
		}
		v, t := Value{ID: network.nodes[a.From]}, network.Types[a.From]
		path, _ := paths.To(v)
		if len(conditions) == 0 {
			c.Left = Side{t.String(), h.nodes[v.ID-1].at}
		}
		var cases []string
		for _, fit := range t.Signature().Feature(a.Feature).Cases {
			if holders, ok := types.Meet(t, fit.Holders); ok && len(cases) < most {
				cases = append(cases, grouped(fit.Value)+" for "+grouped(holders))
			} else if ok {
				cases = append(cases, "…")
				break
			}
		}
		path = append(path, a.Feature)
		conditions = append(conditions, path.String()+" must be "+strings.Join(cases, ", "))
		for _, s := range h.sharingsOn(paths, root, path) {
			if !slices.ContainsFunc(c.Shared, func(known Sharing) bool { return known.At == s.At }) {
				c.Shared = append(c.Shared, s)
			}
		}
	}
	for _, node := range conflict {
		if v := (Value{ID: network.nodes[node]}); h.SharesOpenly(v) && len(conditions) <= most {
			path, _ := paths.To(v)
			conditions = append(conditions, fmt.Sprintf("%s, of type %s, must have just the features of the values that it shares them with", path, grouped(network.Types[node])))
			c.Right = Side{network.Types[node].String(), h.nodes[v.ID-1].at}
		}
	}
	c.Reason = "no choice of species makes every value appropriate: " + strings.Join(conditions, "; ")
	return c
}
