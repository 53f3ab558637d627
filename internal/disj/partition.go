package disj

// A partition is union-find over 0 to n-1. The least member stands for its class.
type partition []int32

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p partition) find(i int) int {
	for int(p[i]) != i {
		p[i] = p[p[i]]
		i = int(p[i])
	}
	return i
}

func (p partition) union(i, j int) {
	i, j = p.find(i), p.find(j)
	p[max(i, j)] = int32(min(i, j))
}

// classes lists the classes and their members, all in ascending order.
func (p partition) classes() [][]int {
	var classes [][]int
	index := make([]int, len(p))
	for i := range p {
		first := p.find(i)
		if first == i {
			index[i], classes = len(classes), append(classes, nil)
		}
		classes[index[first]] = append(classes[index[first]], i)
	}
	return classes
}
