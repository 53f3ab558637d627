package prolog

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"fsgram/internal/types"
)

// A clause is the arguments of a head, and a body.
type clause struct {
	args, goals []string
	attachments int
	members     *big.Int // the structures that it stands for: the ways through its attachments
}

func (c *clause) text(name string) string {
	head := goal(name, c.args)
	if len(c.goals) == 0 {
		return head + ".\n"
	}
	return head + " :-\n    " + strings.Join(c.goals, ",\n    ") + ".\n"
}

func goal(name string, args []string) string {
	const widest = 200 // a Prolog limits the arity of predicates sooner than that of terms
	if len(args) == 0 {
		return name
	}
	if len(args) > widest {
		var packed []string
		for chunk := range slices.Chunk(args, widest) {
			packed = append(packed, goal("args", chunk))
		}
		return goal(name, packed)
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}

// A predicate is the disjuncts of one attachment.
type predicate struct {
	name    string
	members *big.Int
}

// define returns the attachment with these clauses, adding it unless it is there already.
func (p *program) define(clauses []*clause) predicate {
	var key strings.Builder
	members := new(big.Int)
	for _, c := range clauses {
		key.WriteString(c.text(""))
		members.Add(members, c.members)
	}
	if len(clauses) == 0 {
		return predicate{"fail", members}
	}
	name, known := p.names[key.String()]
	if !known {
		name = fmt.Sprintf("attachment_%d", len(p.names)+1)
		p.names[key.String()] = name
		p.attachments.WriteByte('\n')
		for _, c := range clauses {
			p.attachments.WriteString(c.text(name))
		}
		p.report.Predicates++
		p.report.Alternatives += len(clauses)
	}
	return predicate{name, members}
}

func (c *clause) attach(p predicate, args ...string) {
	if p.members.Sign() == 0 {
		args = nil
	}
	c.goals = append(c.goals, goal(p.name, args))
	c.attachments++
	c.members.Mul(c.members, p.members)
}

// facts returns the clauses that narrow the next steps after some branches to the given types.
// A type that is no branch gets an attachment of its own, unless it is alone.
func (p *program) facts(from []*types.Branch, ts []types.Type) []*clause {
	if len(ts) == 1 {
		var clauses []*clause
		for _, b := range p.Cover(ts[0]) {
			clauses = append(clauses, &clause{args: []string{p.blank(from[0], b)}, members: big.NewInt(1)})
		}
		return clauses
	}
	c := &clause{members: big.NewInt(1)}
	for i, t := range ts {
		if b := p.Above(t); b.Type == t {
			c.args = append(c.args, p.blank(from[i], b))
		} else {
			c.args = append(c.args, fmt.Sprintf("V%d", c.attachments+1))
			c.attach(p.define(p.facts(from[i:i+1], ts[i:i+1])), c.args[i])
		}
	}
	return []*clause{c}
}
