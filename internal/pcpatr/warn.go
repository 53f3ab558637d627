package pcpatr

import (
	"maps"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// warnings are held back until all is read. By then a name that was unknown may
// have been defined, and it is known which kinds are too many to print on every run.
type warnings struct {
	held    source.Diagnostics
	remarks source.Log
	unknown []unknownName
}

// An unknownName is a diagnostic that still lacks its hint.
type unknownName struct {
	name string
	*source.Diagnostic
}

// warn notes something that every command should tell.
func (r *reader) warn(d *source.Diagnostic) { r.held = append(r.held, d) }

func asWarning(code string, d *source.Diagnostic) *source.Diagnostic {
	d.Severity, d.Code = source.Warning, code
	return d
}

// remark notes something that only check should tell.
func (r *reader) remark(d *source.Diagnostic) {
	if r.Lint {
		r.remarks.Add(d)
	}
}

// aboutName returns d, which is about a name that is not defined as it should be, and sees to its hint.
func (r *reader) aboutName(name string, d *source.Diagnostic) *source.Diagnostic {
	r.unknown = append(r.unknown, unknownName{name, d})
	return d
}

func (r *reader) flushWarnings() {
	r.hintAtNames()
	r.g.Remarks = r.remarks.Take()
	const most = 3 // of one kind, outside check
	count, last := map[string]int{}, map[string]*source.Diagnostic{}
	for _, d := range r.held {
		if count[d.Code]++; r.Lint || count[d.Code] <= most {
			r.Log.Add(d)
			last[d.Code] = d
		}
	}
	for code, d := range last {
		if more := count[code] - most; more > 0 && !r.Lint {
			d.Notef(0, "and %d more of this kind, which 'fsgram check' lists", more)
		}
	}
}

func (r *reader) hintAtNames() {
	const most = 200 // searches for a near spelling, as each reads every name
	hints := map[string]string{}
	for _, u := range r.unknown {
		def := r.names[u.name]
		switch {
		case def == nil:
			if _, done := hints[u.name]; !done && len(hints) < most {
				hints[u.name] = sym.Suggest(u.name, maps.Keys(r.names))
			}
			u.Hint = hints[u.name]
		case def.End >= u.Pos && def.Pos.Place().File == u.Pos.Place().File:
			u.Notef(def.Pos, "%s is defined here", u.name).Hint = "a definition must be complete before its first use"
		default:
			u.Notef(def.Pos, "%s is defined here, as a %s", u.name, def.keyword.defines())
		}
	}
}
