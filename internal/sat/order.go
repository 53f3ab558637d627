package sat

// An order is a heap of the variables that conflicts have used, the most active first.
// Activity is always counted, but the heap is kept only while it is on.
type order struct {
	on       bool
	activity []float64
	place    []int32 // in heap, from 1
	heap     []int32
	step     float64 // what the next conflict adds; it grows, so that older ones fade
}

const (
	fading = 0.975
	// A variable whose activity is this far below a step is left to the theory.
	stale = 1e-6
)

func (o *order) grow(vars int) {
	if missing := vars - len(o.activity); missing > 0 {
		o.activity, o.place = append(o.activity, make([]float64, missing)...), append(o.place, make([]int32, missing)...)
	}
}

func (o *order) start() {
	o.on = true
	clear(o.place)
	o.heap = append(o.heap[:0], 0)
	for v := range o.activity {
		o.restore(int32(v))
	}
}

func (o *order) bump(v int32) {
	o.activity[v] += o.step
	if o.on && o.place[v] != 0 {
		o.raise(v, o.place[v])
	}
}

func (o *order) decay() {
	const huge = 1e200
	if o.step /= fading; o.step > huge {
		o.step /= huge
		for v := range o.activity {
			o.activity[v] /= huge
		}
	}
}

// restore puts back a variable that has lost its value.
func (o *order) restore(v int32) {
	if o.place[v] == 0 && o.activity[v] > o.step*stale {
		o.heap = append(o.heap, v)
		o.raise(v, int32(len(o.heap)-1))
	}
}

func (o *order) raise(v, i int32) {
	for activity := o.activity[v]; i > 1 && o.activity[o.heap[i/2]] < activity; i /= 2 {
		o.put(o.heap[i/2], i)
	}
	o.put(v, i)
}

func (o *order) put(v, i int32) { o.heap[i], o.place[v] = v, i }

// pop removes the most active variable. It returns 0 if there is none.
func (o *order) pop() int32 {
	n := int32(len(o.heap) - 1)
	if n == 0 {
		return 0
	}
	top, last, i := o.heap[1], o.heap[n], int32(1)
	for child := 2 * i; child < n; child = 2 * i {
		if child+1 < n && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], i)
		i = child
	}
	o.put(last, i)
	o.heap, o.place[top] = o.heap[:n], 0
	return top
}
