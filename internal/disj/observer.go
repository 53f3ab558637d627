package disj

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// An observer is told what steps 2 and 3 rule out. It keeps the reasons for Explain, or writes them as a trace.
// The methods that only write may be called on a nil observer.
type observer struct {
	root    dag.Value
	trace   io.Writer // may be nil
	depth   int       // of the disjuncts that step 2 is inside
	effort  int       // nodes searched for paths
	written map[*Disjunction]*Disjunction
	reasons map[occurrence]ruling
}

// An occurrence is a disjunct in one place.
type occurrence struct {
	graph *dag.Graph
	at    dag.ID
}

func occurrenceOf(d *Desc, args []dag.Value) occurrence {
	if len(args) == 0 {
		return occurrence{graph: d.Definite}
	}
	return occurrence{d.Definite, args[0].ID}
}

// A ruling is why step 2 dropped a disjunct: a clash, or else a disjunction inside it that lost all its own.
type ruling struct {
	clash *dag.Clash
	lost  *Disjunction
}

func (r ruling) String() string {
	if r.clash == nil {
		return "every disjunct of " + r.lost.called() + " is ruled out"
	}
	var places []string
	for _, side := range []dag.Side{r.clash.Left, r.clash.Right} {
		if side.At != 0 && side.Value != "" {
			places = append(places, side.Value+" at "+side.At.String())
		}
	}
	if len(places) == 0 {
		return r.clash.String()
	}
	return r.clash.String() + " (" + strings.Join(places, ", ") + ")"
}

// called names a disjunction in a message about some other place.
func (d *Disjunction) called() string {
	if d.Pos == 0 {
		return d.noun("a")
	}
	return d.noun("the") + " at " + d.Pos.String()
}

// noun names a disjunction, with a determiner.
func (d *Disjunction) noun(determiner string) string {
	switch {
	case d.Name == "":
		return determiner + " disjunction"
	case d.Name[0] == '$':
		return determiner + " disjunction " + d.Name
	}
	return determiner + " disjunction (" + d.Name + ")"
}

func newObserver(root dag.Value, trace io.Writer) *observer {
	return &observer{root: root, trace: trace, written: map[*Disjunction]*Disjunction{}, reasons: map[occurrence]ruling{}}
}

func (o *observer) printf(format string, args ...any) {
	if o != nil && o.trace != nil {
		fmt.Fprintln(o.trace, source.Printable(fmt.Sprintf(format, args...)))
	}
}

// tell writes a line about the disjunct at pos.
func (o *observer) tell(pos source.Pos, what string) {
	const deepest = 20
	if o != nil && o.trace != nil {
		o.printf("%s%s: %s", strings.Repeat("  ", 1+min(o.depth, deepest)), pos, what)
	}
}

func (o *observer) joined(s *State, ok bool) {
	o.printf("step 1")
	if ok {
		o.printf("  the definite parts unify")
	} else {
		o.printf("  %s", ruling{clash: s.Clash(o.root)})
	}
	for _, open := range s.Open {
		for _, dead := range open.Dead {
			if dead.Clash != nil {
				o.tell(dead.Pos, "inconsistent in itself: "+ruling{clash: dead.Clash}.String())
			}
		}
	}
}

func (o *observer) finished(s *State, ok bool) {
	switch {
	case !ok:
		o.printf("  no solution")
	case len(s.Open) == 0:
		o.printf("  no disjunction remains")
	case len(s.Open) == 1:
		o.printf("  1 disjunction remains")
	default:
		o.printf("  %d disjunctions remain", len(s.Open))
	}
}

func (o *observer) clashed(s *State, d *Desc, args []dag.Value) {
	// Finding a path from the root means searching the heap. Past a point, paths start at the disjunction.
	const forExplaining, forTracing = 50_000, 20_000_000
	root := o.root
	if o.effort += s.Nodes(); o.effort > forTracing || o.trace == nil && o.effort > forExplaining {
		root = dag.Value{}
	}
	o.rule(d, args, ruling{clash: s.Clash(root)})
}

func (o *observer) emptied(d *Desc, args []dag.Value, lost *Disjunction) {
	o.depth--
	o.rule(d, args, ruling{lost: lost})
	o.depth++
}

func (o *observer) rule(d *Desc, args []dag.Value, why ruling) {
	if o.trace == nil {
		o.reasons[occurrenceOf(d, args)] = why
	} else {
		o.tell(d.Pos, "ruled out: "+why.String())
	}
}

func (o *observer) committed(d *Desc) {
	if o.depth == 0 {
		o.tell(d.Pos, "the only disjunct left, so it becomes definite")
	} else {
		o.tell(d.Pos, "the only disjunct left, so it joins the one that it is inside")
	}
}

func (o *observer) narrowed(from, to *Disjunction) { o.written[to] = o.asWritten(from) }

// asWritten returns a disjunction as it was before step 2.
func (o *observer) asWritten(d *Disjunction) *Disjunction {
	if written := o.written[d]; written != nil {
		return written
	}
	return d
}

func (o *observer) refuted(d *Desc, lost *Disjunction, n int) {
	if o != nil {
		o.tell(d.Pos, fmt.Sprintf("ruled out with n = %d: if it holds, %s", n, ruling{lost: lost}))
	}
}

// pruned tells, for each disjunct that step 3 found dead, which disjunctions leave it no room.
func (o *observer) pruned(p *problem) {
	const mostNamed, effortEach = 6, 20_000
	for _, g := range p.groups(packSize) {
		var b *blame
		var visit func(j int32, path []int32)
		visit = func(j int32, path []int32) {
			for id := range p.ors[j].disjuncts.all {
				d, path := &p.disjuncts[id], append(path, id)
				if d.verdict != dead {
					for inner := range d.ors.all {
						visit(inner, path)
					}
					continue
				}
				if b == nil {
					b = p.newBlame(g)
				}
				set, _ := b.minimal(path, effortEach)
				var places []string
				for _, j := range set[:min(len(set), mostNamed)] {
					places = append(places, p.ors[j].Pos.String())
				}
				if places = slices.Compact(places); len(set) > mostNamed {
					places = append(places, fmt.Sprintf("%d more", len(set)-mostNamed))
				}
				switch len(set) {
				case 0:
					o.tell(d.Pos, "ruled out: no species fit the types that it gives")
				case 1:
					o.tell(d.Pos, "ruled out: if it holds, "+ruling{lost: p.ors[set[0]].Disjunction}.String())
				default:
					o.tell(d.Pos, "ruled out: if it holds, the disjunctions at "+strings.Join(places, ", ")+" cannot hold together")
				}
			}
		}
		for _, j := range g.ors {
			visit(j, nil)
		}
	}
}
