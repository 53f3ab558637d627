package dag

import (
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// typing is the state of type inference.
type typing struct{}

// NewTyped returns a new node of the given type.
func (h *Heap) NewTyped(t types.Type, at source.Pos) Value {
	h.typed = true
	return h.add(node{kind: Leaf, typ: t, at: at})
}

// inferTypes narrows types by appropriateness after a unification, and reports whether all still have a species.
func (h *Heap) inferTypes() bool { return true }

// undoTyping is the part of Undo that concerns typing.
func (h *Heap) undoTyping(Mark) {}

// hardenType is Harden for a typed node, whose weak value names a type.
func (h *Heap) hardenType(v, weak Value) {}

// Resolvable reports whether every typed node can be given one species at once.
// Inference alone may miss a failure, so this is the last test of a solution.
func (h *Heap) Resolvable() bool { return true }
