// Package partition is union-find, for dividing work into parts that cannot interact.
package partition

// A Partition is union-find over 0 to n-1. The least member stands for its class.
type Partition []int32

// New returns n classes of one member each.
func New(n int) Partition {
	p := make(Partition, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

// Find returns the member that stands for i's class.
func (p Partition) Find(i int) int {
	for int(p[i]) != i {
		p[i] = p[p[i]]
		i = int(p[i])
	}
	return i
}

// Union merges the classes of i and j.
func (p Partition) Union(i, j int) {
	i, j = p.Find(i), p.Find(j)
	p[max(i, j)] = int32(min(i, j))
}

// Classes lists the classes and their members, all in ascending order.
func (p Partition) Classes() [][]int {
	var classes [][]int
	index := make([]int, len(p))
	for i := range p {
		first := p.Find(i)
		if first == i {
			index[i], classes = len(classes), append(classes, nil)
		}
		classes[index[first]] = append(classes[index[first]], i)
	}
	return classes
}
