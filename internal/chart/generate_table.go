package chart

import (
	"math/bits"
	"math/rand/v2"

	"fsgram/internal/source"
)

// A table holds the items that can be part of a sentence of up to level words.
//
// An item and a slot meet once: at the level of the shortest sentence that could come of
// it, judging by the bounds. As in A* search, that finds each item's shortest string in time.
type table struct {
	*bounds
	w     *worker
	level int

	phrases  map[*item]*phrase
	roots    []*phrase
	due      map[int][]*phrase   // by the level at which they may first be daughters
	ready    []map[int][]*phrase // by class, and by the length of their shortest string
	queues   []*queue
	queueOf  map[[2]int]*queue // by class and context
	longest  []int             // by class: the last key of ready
	lengths  *lengths          // once the table is whole
	checked  bool              // its sentences may not all parse
	attempts int
	weight   int
	refused  int // sentences that did not parse, less some for each that did
	regrown  int

	sample *sample // nil to make every pair meet
}

// A phrase is an item, complete or active, and all the ways to it.
type phrase struct {
	item     *item
	shortest int
	around   int // at least how many words surround it
	leaves   [][]int32
	ways     []pair
	stalled  int // steps in its first derivation since the last that added a word
	isReady  bool
	number   int32 // in lengths, from 1
}

// A pair is an active phrase, or nil for a rule's beginning, and its next child.
type pair struct{ prev, child *phrase }

// A queue is the slots of one class that will have at least context other words in their sentence.
type queue struct {
	class, context int
	slots          []opening
	// At this level, the first metSlots have met the first metPhrases of those of the right length.
	metSlots, metPhrases int
	spent                int
}

type opening struct {
	*slot
	of     *phrase
	around int // its rule
}

// A sample keeps a table small, by letting only some pairs meet.
type sample struct {
	*rand.Rand
	effort  int  // unifications for each level
	partial bool // some pairs did not meet
}

func (b bitset) members(yield func(int32) bool) {
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			if !yield(int32(i<<6 + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}

func (w *worker) newTable(b *bounds, s *sample) *table {
	t := &table{
		bounds: b, w: w, sample: s, phrases: map[*item]*phrase{}, due: map[int][]*phrase{}, queueOf: map[[2]int]*queue{},
		ready: make([]map[int][]*phrase, len(b.inside)), longest: make([]int, len(b.inside)),
	}
	for _, l := range b.leaves {
		p := t.reach(l.item, len(l.words), 0)
		p.leaves = append(p.leaves, l.words)
	}
	t.weight = 0 // a large lexicon is no fault of the job
	for _, first := range b.firsts {
		t.open(first, nil, b.around[first])
	}
	return t
}

// reach returns the phrase for an item that has a string of some length. around is its rule's, if it is active.
func (t *table) reach(it *item, length, around int) *phrase {
	const itemEdges = 3 // an item takes the memory of several edges
	p := t.phrases[it]
	switch {
	case p == nil:
		p = &phrase{item: it, shortest: length, around: around}
		t.phrases[it] = p
		if t.spend(itemEdges + int(it.size)/sizePerEdge); !it.complete() {
			t.open(it, p, around)
			return p
		}
		p.around = endless
		for class := range it.fits.members {
			p.around = min(p.around, t.outside[class])
		}
		if t.w.isStart(it) {
			t.roots = append(t.roots, p)
		}
	case length < p.shortest:
		p.shortest = length
	default:
		return p
	}
	if level := max(p.shortest+p.around, t.level); level < endless && it.complete() {
		t.due[level] = append(t.due[level], p)
	}
	return p
}

// open queues the slots of an active item.
func (t *table) open(it *item, p *phrase, around int) {
	whole := around + t.rest(it)
	if p != nil {
		whole += p.shortest
	}
	for i := 0; i < len(it.slots) && whole < endless; i++ {
		s := &it.slots[i]
		key := [2]int{int(s.class), whole}
		if it.by != nil {
			key[1] -= t.inside[s.class]
		}
		q := t.queueOf[key]
		if q == nil {
			q = &queue{class: key[0], context: key[1]}
			t.queueOf[key], t.queues = q, append(t.queues, q)
		}
		q.slots = append(q.slots, opening{s, p, around})
	}
}

// release lets the phrases that are due be daughters.
func (t *table) release() {
	const entriesPerEdge = 16
	for _, p := range t.due[t.level] {
		if p.isReady {
			continue
		}
		entries := 0
		for class := range p.item.fits.members {
			if t.outside[class] == endless {
				continue
			}
			if entries++; t.ready[class] == nil {
				t.ready[class] = map[int][]*phrase{}
			}
			t.ready[class][p.shortest] = append(t.ready[class][p.shortest], p)
			t.longest[class] = max(t.longest[class], p.shortest)
		}
		p.isReady = true
		t.spend(entries / entriesPerEdge)
	}
	delete(t.due, t.level)
}

// begin moves on to the next level.
func (t *table) begin(level int) {
	if t.level = level; level > t.w.limits.Depth {
		t.w.fail(source.Exceeded(0, source.DepthFlag, t.w.limits.Depth, "the next sentence has too many words"))
	}
	for _, q := range t.queues {
		q.metSlots, q.metPhrases, q.spent = 0, 0, 0
	}
}

// isWhole reports whether nothing is left to do from a level on.
func (t *table) isWhole(level int) bool {
	for _, q := range t.queues {
		if t.ready[q.class] != nil && q.context+t.longest[q.class] >= level {
			return false
		}
	}
	return len(t.due) == 0
}

// mayReach reports whether there may be a sentence of at least so many words, once the levels below are done.
func (t *table) mayReach(length int) bool {
	if t.lengths == nil && t.isWhole(length) {
		t.lengths = newLengths(t.roots)
	}
	return t.lengths == nil || t.lengths.reaches(length)
}

// grow works on the level for about so many unifications, and reports whether it is done.
// The queues take turns, so that sentences come of it even while most is still to do.
func (t *table) grow(effort int) bool {
	for limit := t.attempts + effort; t.attempts < limit && t.w.err == nil; {
		t.release()
		busy := false
		for i := 0; i < len(t.queues) && t.w.err == nil; i++ {
			q := t.queues[i]
			phrases := t.ready[q.class][t.level-q.context]
			if len(phrases) > 0 && (q.metSlots < len(q.slots) || q.metPhrases < len(phrases)) {
				if busy = true; t.sample == nil || !t.serveSome(q, phrases) {
					t.serve(q, phrases)
				}
			}
		}
		if !busy {
			return true
		}
	}
	return t.w.err != nil
}

// serve gives a queue one turn, taking in slots and phrases alternately.
func (t *table) serve(q *queue, phrases []*phrase) {
	const turn = 256
	slots := q.slots
	for limit := t.attempts + turn; t.attempts < limit && t.w.err == nil; {
		switch {
		case q.metSlots < len(slots) && (q.metSlots <= q.metPhrases || q.metPhrases == len(phrases)):
			for _, p := range phrases[:q.metPhrases] {
				t.meet(slots[q.metSlots], p)
			}
			q.metSlots++
		case q.metPhrases < len(phrases):
			for _, o := range slots[:q.metSlots] {
				t.meet(o, phrases[q.metPhrases])
			}
			q.metPhrases++
		default:
			return
		}
	}
}

// serveSome makes random pairs of a queue meet, if it has too many new ones for them all to.
func (t *table) serveSome(q *queue, phrases []*phrase) bool {
	const least, triesEach = 12, 8
	slots := q.slots
	share := max(t.sample.effort/len(t.queues), least)
	// Half is kept for later turns, which bring the phrases that are built of others.
	allowed, fresh := max((share-q.spent)/2, 0), len(slots)*len(phrases)-q.metSlots*q.metPhrases
	if q.spent < 2*share {
		allowed = max(allowed, 1)
	}
	if fresh <= allowed {
		q.spent += fresh
		return false
	}
	t.sample.partial = true
	before, inNewSlots := t.attempts, (len(slots)-q.metSlots)*len(phrases)
	for range min(allowed*triesEach, 2*fresh) {
		if n := t.sample.IntN(fresh); t.attempts-before >= allowed {
			break
		} else if n < inNewSlots {
			t.meet(slots[q.metSlots+n/len(phrases)], phrases[n%len(phrases)])
		} else {
			n -= inNewSlots
			t.meet(slots[n%q.metSlots], phrases[q.metPhrases+n/q.metSlots])
		}
	}
	q.metSlots, q.metPhrases, q.spent = len(slots), len(phrases), q.spent+t.attempts-before
	return true
}

// meet tries a child in a slot.
func (t *table) meet(o opening, child *phrase) {
	if !o.admits(child.item) || t.w.err != nil {
		return
	}
	t.attempts++
	if active := o.slot.of; active.draft != nil {
		for _, next := range t.w.extendDraft(o.slot, child.item) {
			t.record(next, o, child)
		}
	} else if it := t.w.apply(o.slot, child.item); it != nil {
		t.record(step{it, active.by}, o, child)
	}
}

func (t *table) record(next step, o opening, child *phrase) {
	const waysPerEdge = 8
	length, stalled := child.shortest, 0
	if o.of != nil {
		length += o.of.shortest
	}
	for _, part := range [...]*phrase{o.of, child} {
		if part != nil && part.shortest == length {
			stalled = max(stalled, part.stalled+1)
		}
	}
	p := t.reach(next.item, length, o.around)
	if p.ways = append(p.ways, pair{o.of, child}); len(p.ways)%waysPerEdge == 0 {
		t.spend(1)
	}
	t.checked = t.checked || next.by != nil && next.by.Check != nil
	if len(p.ways) > 1 {
		return
	}
	// Only a rule that feeds on its own result makes so long a chain.
	if p.stalled = stalled; stalled > len(t.firsts) && next.by != nil {
		if t.regrown += sizePerEdge + int(next.item.size); t.regrown > t.w.limits.Nodes {
			t.w.fail(source.Exceeded(next.by.Rule.Pos, source.NodesFlag, t.w.limits.Nodes,
				"the rule "+next.by.Rule.Title()+" builds ever larger phrases with no more words"))
		}
	}
}
