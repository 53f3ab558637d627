package view

import "slices"

// Cut returns d with only so many levels of features, and of disjunctions, or d itself if depth is 0.
// A shared value moves to its shallowest occurrence, so that all that lies
// within depth of the root is shown, and no tag refers to something cut away.
func (d *Desc) Cut(depth int) *Desc {
	if depth == 0 {
		return d
	}
	cut := d.cut(depth, depth)
	renumber(cut)
	return cut
}

func (d *Desc) cut(depth, nesting int) *Desc {
	cut := &Desc{Definite: cutNode(d.Definite, depth)}
	for _, s := range d.Sharings {
		if len(s.A) <= depth && len(s.B) <= depth {
			cut.Sharings = append(cut.Sharings, s)
		}
	}
	if nesting == 0 && len(d.Disjunctions) > 0 {
		cut.Definite.Cut = true
		return cut
	}
	for _, disjunction := range d.Disjunctions {
		disjuncts := make(Disjunction, len(disjunction))
		for i, disjunct := range disjunction {
			disjuncts[i] = disjunct.cut(depth, nesting-1)
		}
		cut.Disjunctions = append(cut.Disjunctions, disjuncts)
	}
	return cut
}

// cutNode copies root breadth first, which meets each tag where it is shallowest.
func cutNode(root *Node, depth int) *Node {
	values := map[int]*Node{} // of the tags not yet met
	root.Walk(func(n *Node) {
		if n.Tag != 0 && !n.Ref {
			values[n.Tag] = n
		}
	})
	copyOf := func(n *Node) *Node {
		if value := values[n.Tag]; value != nil {
			delete(values, n.Tag)
			return new(*value)
		} else if n.Tag != 0 {
			return &Node{Tag: n.Tag, Ref: true}
		}
		return new(*n)
	}
	root = copyOf(root)
	for level := []*Node{root}; len(level) > 0; depth-- {
		var next []*Node
		for i := 0; i < len(level); i++ {
			n := level[i]
			if depth == 0 && len(n.Features) > 0 {
				n.Features, n.Cut = nil, true
			}
			n.Features, n.Choices = slices.Clone(n.Features), slices.Clone(n.Choices)
			for j, f := range n.Features {
				n.Features[j].Value = copyOf(f.Value)
				next = append(next, n.Features[j].Value)
			}
			for j, c := range n.Choices {
				n.Choices[j].Options = nil
				for _, option := range c.Options {
					option = copyOf(option)
					n.Choices[j].Options, level = append(n.Choices[j].Options, option), append(level, option)
				}
			}
		}
		level = next
	}
	return root
}
