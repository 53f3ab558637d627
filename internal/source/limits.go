package source

import "fmt"

// Limits bound the work that an input can ask for. Each has a flag.
type Limits struct {
	Depth     int // levels of nesting
	FileSize  int // bytes in a file
	Nodes     int // nodes and arcs in one description
	Solutions int // solutions listed or multiplied out
	Edges     int // edges in one sentence's chart
	Rules     int // rules made by metarules or by spelling one rule out
}

// The flags that raise the limits.
const (
	DepthFlag     = "max-depth"
	FileSizeFlag  = "max-file-size"
	NodesFlag     = "max-nodes"
	SolutionsFlag = "max-solutions"
	EdgesFlag     = "max-edges"
	RulesFlag     = "max-rules"
)

// DefaultLimits returns the limits that the manual states.
func DefaultLimits() Limits {
	return Limits{Depth: 10_000, FileSize: 256 << 20, Nodes: 3_000_000, Solutions: 100_000, Edges: 2_000_000, Rules: 50_000}
}

// Exceeded reports that a limit was reached; what says which, as in "nesting is too deep".
func Exceeded(pos Pos, flag string, limit int, what string) *Diagnostic {
	return &Diagnostic{
		Pos:     pos,
		Limit:   true,
		Message: fmt.Sprintf("%s: the limit is %d (--%s)", what, limit, flag),
	}
}
