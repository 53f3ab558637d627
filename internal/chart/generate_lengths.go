package chart

// lengths knows how many words the phrases below some roots can have. The phrases must not change.
type lengths struct {
	phrases []*phrase
	heirs   [][]int32 // by number: the phrases that have all its strings, as their other part can be empty
	rows    []bitset  // by length: the numbers of the phrases
	last    int       // the greatest length so far that any phrase has, or that any leaf has
}

func newLengths(roots []*phrase) *lengths {
	l := &lengths{phrases: []*phrase{nil}, heirs: [][]int32{nil}}
	visit := func(p *phrase) {
		if p != nil && p.number == 0 {
			p.number, l.phrases, l.heirs = int32(len(l.phrases)), append(l.phrases, p), append(l.heirs, nil)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	for i := 1; i < len(l.phrases); i++ {
		p := l.phrases[i]
		for _, words := range p.leaves {
			l.last = max(l.last, len(words))
		}
		for _, way := range p.ways {
			visit(way.prev)
			visit(way.child)
			if way.prev.least() == 0 {
				l.heirs[way.child.number] = append(l.heirs[way.child.number], p.number)
			}
			if way.prev != nil && way.child.shortest == 0 {
				l.heirs[way.prev.number] = append(l.heirs[way.prev.number], p.number)
			}
		}
	}
	return l
}

// has reports whether p has a string of some length.
func (l *lengths) has(p *phrase, length int) bool {
	if p == nil || length == 0 {
		return length == 0 && p.least() == 0
	}
	for len(l.rows) <= length {
		l.addRow()
	}
	return l.rows[length].has(p.number)
}

// reaches reports whether some phrase, and so some root, has at least so many words.
// A string is a leaf or has a part at least half as long, so after a gap as long as all before it, there is none.
func (l *lengths) reaches(length int) bool {
	for l.last < length && len(l.rows) <= 2*l.last {
		l.addRow()
	}
	return l.last >= length
}

func (l *lengths) addRow() {
	length, row := len(l.rows), newBitset(len(l.phrases))
	var queue []int32
	for _, p := range l.phrases[1:] {
		if length > 0 && l.builds(p, length) {
			queue = append(queue, p.number)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if !row.has(queue[0]) {
			row.add(queue[0])
			queue, l.last = append(queue, l.heirs[queue[0]]...), max(l.last, length)
		}
	}
	l.rows = append(l.rows, row)
}

// builds reports whether p has a string of some length that is a leaf or has two shorter parts.
func (l *lengths) builds(p *phrase, length int) bool {
	for _, words := range p.leaves {
		if len(words) == length {
			return true
		}
	}
	for _, way := range p.ways {
		least, most := way.split(length)
		for n := max(least, 1); n <= min(most, length-1); n++ {
			if l.has(way.prev, n) && l.has(way.child, length-n) {
				return true
			}
		}
	}
	return false
}
