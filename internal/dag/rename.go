package dag

import (
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Renaming gives a graph other atoms and other places of origin.
// It must keep distinct atoms distinct, and leave alone those that are negated or weak.
type Renaming interface {
	Atom(sym.ID) sym.ID
	Pos(source.Pos) source.Pos
}

// Renamed returns g after a renaming. It shares with g whatever does not change, and may be g itself.
func (g *Graph) Renamed(r Renaming) *Graph {
	nodes, arcs := g.nodes, g.arcs
	ownNodes, ownArcs := false, false
	for i := range g.nodes {
		if at := r.Pos(g.nodes[i].at); at != g.nodes[i].at {
			if !ownNodes {
				nodes, ownNodes = slices.Clone(nodes), true
			}
			nodes[i].at = at
		}
	}
	for i, a := range g.arcs {
		to := Value{ID: a.To.ID, At: r.Pos(a.To.At)}
		if to.ID < 0 {
			to = Atom(r.Atom(to.Atom()), to.At)
		}
		if to.ID != a.To.ID || to.At != a.To.At {
			if !ownArcs {
				arcs, ownArcs = slices.Clone(arcs), true
			}
			arcs[i].To = to
		}
	}
	if !ownNodes && !ownArcs {
		return g
	}
	renamed := *g
	renamed.nodes, renamed.arcs = nodes, arcs
	renamed.rehash()
	return &renamed
}

// rehash goes through g in the order in which snapshot builds it.
func (g *Graph) rehash() {
	hash, arcs := uint64(g.roots), g.arcs[:g.roots]
	for i := 0; ; i++ {
		for _, a := range arcs {
			hash = a.mix(hash)
		}
		if i == len(g.nodes) {
			g.hash = hash
			return
		}
		hash, arcs = g.nodes[i].mix(hash), g.run(&g.nodes[i])
	}
}
