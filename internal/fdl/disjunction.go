package fdl

import (
	"maps"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A waiting disjunction is compiled at the end of its frame, when all that share its names are known.
type waiting struct {
	tree tree
	v    dag.Value
	path dag.Path
}

// disjunction makes an eOr or eNamed hold of v.
func (c *compiler) disjunction(t tree, v dag.Value) {
	if branch, chosen := c.chosen[t[0].name]; chosen && t[0].kind == eNamed {
		c.describe(slices.Collect(t.children())[branch], v)
	} else if c.body.linked != nil && len(c.namesIn(t, nil)) > 0 {
		c.frame.waiting = append(c.frame.waiting, waiting{t, v, slices.Clone(c.path)})
	} else {
		c.plainDisjunction(t, v)
	}
}

func (c *compiler) plainDisjunction(t tree, v dag.Value) { c.disjunctionOf(t, v, c.describe) }

// disjunctionOf opens a disjunction on v, whose alternatives describe compiles.
func (c *compiler) disjunctionOf(t tree, v dag.Value, describe func(tree, dag.Value)) {
	rest, name := t[1:], ""
	if t[0].kind == eNamed {
		name = "$" + t[0].name.String()
	}
	within := func(tag sym.ID) bool {
		span := c.body.tags[tag]
		return t[0].pos <= span[0] && span[1] <= t[len(t)-1].pos
	}
	c.branch(t[0].pos, name, []waiting{{t, v, c.path}}, t.count(), within, func(_ int, at []dag.Value) source.Pos {
		alternative := rest[:rest[0].size]
		rest = rest[len(alternative):]
		describe(alternative, at[0])
		return alternative[0].pos
	})
}

// A disjunct is compiled in the same heap as its parent, on stand-ins for the parent's values.
type disjunct struct {
	frame
	at   []dag.Value
	open []disj.Open
	pos  source.Pos
}

// branch opens a disjunction of n disjuncts on the values of some items. describe makes the
// i'th disjunct hold of stand-ins for those values. The tags that are not local become arguments too.
func (c *compiler) branch(pos source.Pos, name string, items []waiting, n int,
	local func(tag sym.ID) bool, describe func(i int, at []dag.Value) source.Pos) {
	outer, mark := c.frame, c.s.Mark()
	disjuncts := c.spare.take(n)
	defer c.spare.give(disjuncts)
	var tags []sym.ID
	var seen map[sym.ID]bool
	rooted := slices.IndexFunc(items, func(w waiting) bool { return len(w.path) == c.rootPath })
	needsRoot := false
	for i := range disjuncts {
		d := &disjuncts[i]
		for range items {
			d.at = append(d.at, c.s.New(pos))
		}
		d.anchor, d.anchorLen = d.at[0], len(items[0].path)
		if rooted >= 0 {
			d.root = d.at[rooted]
		}
		c.frame, c.s.Open = &d.frame, nil
		d.pos = describe(i, d.at)
		c.finishFrame()
		d.open = c.s.Open
		needsRoot = needsRoot || rooted < 0 && d.root.Exists()
		for _, tag := range d.order {
			if !seen[tag] && !local(tag) {
				if seen == nil {
					seen = map[sym.ID]bool{}
				}
				seen[tag], tags = true, append(tags, tag)
			}
		}
	}
	// outside appends the values that the present frame has for the root and the tags.
	outside := func(values []dag.Value) []dag.Value {
		if needsRoot {
			values = append(values, c.root())
		}
		for _, tag := range tags {
			values = append(values, c.tag(tag, pos))
		}
		return values
	}
	live := make([]*disj.Desc, 0, n)
	var dead []disj.Dead
	for i := range disjuncts {
		d := &disjuncts[i]
		if c.frame = &d.frame; d.failed {
			dead = append(dead, disj.Dead{Pos: d.pos, Clash: d.failure.Clash})
			continue
		}
		desc := c.s.FreezeWith(d.open, outside(d.at)...)
		desc.Pos = d.pos
		live = append(live, desc)
		c.spend(pos, desc.Definite.Size())
	}
	c.frame = outer
	c.s.Undo(mark)
	var args []dag.Value
	for _, item := range items {
		args = append(args, item.v)
	}
	args = outside(args)
	disjunction := disj.NewDisjunction(pos, len(args), live...)
	disjunction.Name, disjunction.Dead = name, dead
	c.s.Open = append(c.s.Open, disj.Open{Disjunction: disjunction, Args: args})
}

// spareDisjuncts keeps the scratch space of branch for the next disjunction.
type spareDisjuncts [][]disjunct

func (s *spareDisjuncts) take(n int) (disjuncts []disjunct) {
	if last := len(*s) - 1; last >= 0 {
		disjuncts, *s = (*s)[last], (*s)[:last]
	}
	disjuncts = slices.Grow(disjuncts[:0], n)[:n]
	for i := range disjuncts {
		disjuncts[i] = disjunct{at: disjuncts[i].at[:0]}
	}
	return disjuncts
}

func (s *spareDisjuncts) give(disjuncts []disjunct) { *s = append(*s, disjuncts) }

// namesIn appends the linked disjunctions in t whose branch is not yet chosen.
func (c *compiler) namesIn(t tree, names []tree) []tree {
	for i := range t {
		if t[i].kind != eNamed || !c.body.linked[t[i].name] {
			continue
		}
		if _, chosen := c.chosen[t[i].name]; !chosen {
			names = append(names, t[i:i+int(t[i].size)])
		}
	}
	return names
}

// joinNamed compiles the frame's waiting disjunctions. Those that share a name,
// at whatever depth, become one disjunction over that name's branches.
func (c *compiler) joinNamed() {
	items := c.frame.waiting
	if len(items) == 0 {
		return
	}
	c.frame.waiting = nil
	path, chosen := c.path, c.chosen
	defer func() { c.path, c.chosen = path, chosen }()
	names, users := make([][]tree, len(items)), map[sym.ID][]int{}
	for i, item := range items {
		names[i] = c.namesIn(item.tree, nil)
		for _, named := range names[i] {
			if list := users[named[0].name]; len(list) == 0 || list[len(list)-1] != i {
				users[named[0].name] = append(list, i)
			}
		}
	}
	taken := make([]bool, len(items))
	for i := range items {
		if taken[i] || c.stopped.Load() {
			continue
		}
		taken[i] = true
		members := []int{i}
		for next := 0; next < len(members); next++ {
			for _, named := range names[members[next]] {
				for _, j := range users[named[0].name] {
					if !taken[j] {
						taken[j], members = true, append(members, j)
					}
				}
				if len(users[named[0].name]) > 1 {
					users[named[0].name] = []int{i, i} // still shared, but no need to walk it again
				}
			}
		}
		slices.Sort(members)
		group := make([]waiting, len(members))
		for j, member := range members {
			group[j] = items[member]
		}
		c.path, c.chosen = group[0].path, chosen
		switch shared := slices.IndexFunc(names[i], func(t tree) bool { return len(users[t[0].name]) > 1 }); {
		case shared >= 0:
			c.namedDisjunction(names[i][shared], group)
		case group[0].tree[0].kind == eNamed:
			c.namedDisjunction(group[0].tree, group)
		default:
			c.plainDisjunction(group[0].tree, group[0].v)
		}
	}
}

func (c *compiler) namedDisjunction(named tree, group []waiting) {
	name, branches := named[0].name, slices.Collect(named.children())
	chosen := maps.Clone(c.chosen)
	if chosen == nil {
		chosen = map[sym.ID]int{}
	}
	nothing := func(sym.ID) bool { return false }
	c.branch(named[0].pos, "$"+name.String(), group, len(branches), nothing, func(i int, at []dag.Value) source.Pos {
		chosen[name], c.chosen = i, chosen
		for j, item := range group {
			c.path, c.frame.anchor, c.frame.anchorLen = item.path, at[j], len(item.path)
			if c.spend(named[0].pos, len(item.tree)) {
				c.describe(item.tree, at[j])
			}
		}
		return branches[i][0].pos
	})
}
