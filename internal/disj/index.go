package disj

import "fsgram/internal/dag"

// An index knows which goals a change to the definite part can affect:
// those with a disjunct, at any depth, that would change the same place.
type index struct {
	first   int32
	lists   map[dag.Slot]int32 // the newest entry for a place, from 1
	entries []indexEntry
	waiting []bool // by goal, from first
	queue   []int32
}

type indexEntry struct{ goal, older int32 }

// anySlot stands for all the slots of a node.
const anySlot = -1

// checkIndexed is check in time that does not depend on the order of the goals.
func (s *State) checkIndexed(first int32, r reach) bool {
	x := index{first: first, lists: make(map[dag.Slot]int32, len(s.goals)-int(first))}
	s.indexing++
	defer func(from int) {
		if s.indexing--; s.indexing == 0 {
			s.touched = s.touched[:from]
		}
	}(len(s.touched))
	var changes []dag.Slot
	for done := 0; ; done++ {
		for i := first + int32(len(x.waiting)); int(i) < len(s.goals); i++ {
			x.waiting, x.queue = append(x.waiting, true), append(x.queue, i)
		}
		if done == len(x.queue) {
			return true
		}
		i := x.queue[done]
		x.waiting[i-first] = false
		before, nodes, from := s.Heap.Mark(), dag.ID(s.Nodes()), len(s.touched)
		s.goals[i].checked, s.goals[i].searched = none, none
		if !s.checkGoal(i, r) {
			return false
		}
		if s.goals[i].chosen != nil {
			changes = s.Changes(changes[:0], before)
			for _, slot := range changes {
				x.changed(slot)
			}
		} else {
			for _, slot := range s.touched[from:] {
				if slot.Node <= nodes {
					x.watch(slot, i)
					x.watch(dag.Slot{Node: slot.Node, Label: anySlot}, i)
				}
			}
		}
		if s.indexing == 1 {
			s.touched = s.touched[:from]
		}
	}
}

func (x *index) watch(slot dag.Slot, goal int32) {
	if newest := x.lists[slot]; newest == 0 || x.entries[newest-1].goal != goal {
		x.entries = append(x.entries, indexEntry{goal, newest})
		x.lists[slot] = int32(len(x.entries))
	}
}

func (x *index) changed(slot dag.Slot) {
	if slot.Label == 0 {
		x.wake(dag.Slot{Node: slot.Node, Label: anySlot})
		return
	}
	x.wake(slot)
	x.wake(dag.Slot{Node: slot.Node})
}

// wake queues the goals that watch a place. They will watch it again if they still need to.
func (x *index) wake(slot dag.Slot) {
	for e := x.lists[slot]; e != 0; e = x.entries[e-1].older {
		if goal := x.entries[e-1].goal; !x.waiting[goal-x.first] {
			x.waiting[goal-x.first], x.queue = true, append(x.queue, goal)
		}
	}
	delete(x.lists, slot)
}
