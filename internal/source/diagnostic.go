package source

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Severity says how bad a Diagnostic is.
type Severity uint8

const (
	Error Severity = iota
	Warning
	Info // an explanation that is no complaint
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// A Diagnostic is a message about a place, with the other places behind it.
type Diagnostic struct {
	Pos      Pos
	Severity Severity
	Code     string // stable name of a lint
	Message  string
	Notes    []Note
	Hint     string
	Limit    bool // a limit was reached, so the exit status is 3
}

// A Note adds a fact to a Diagnostic, usually about a second place.
type Note struct {
	Pos     Pos
	Message string
	Path    string // of the value that it is about, its labels each followed by a space; or empty
}

// Errorf makes an error.
func Errorf(pos Pos, format string, args ...any) *Diagnostic {
	return &Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)}
}

// Warnf makes a warning with a stable code.
func Warnf(pos Pos, code, format string, args ...any) *Diagnostic {
	return &Diagnostic{Pos: pos, Severity: Warning, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Notef appends a note and returns d.
func (d *Diagnostic) Notef(pos Pos, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{Pos: pos, Message: fmt.Sprintf(format, args...)})
	return d
}

// WithHint sets the hint and returns d.
func (d *Diagnostic) WithHint(hint string) *Diagnostic {
	d.Hint = hint
	return d
}

func (d *Diagnostic) Error() string {
	if at := d.Pos.String(); at != "" {
		return fmt.Sprintf("%s: %s: %s", at, d.Severity, d.Message)
	}
	return fmt.Sprintf("%s: %s", d.Severity, d.Message)
}

// Diagnostics is several diagnostics as one error.
type Diagnostics []*Diagnostic

func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// AsDiagnostics views any error as diagnostics.
func AsDiagnostics(err error) Diagnostics {
	if err == nil {
		return nil
	}
	if ds, ok := errors.AsType[Diagnostics](err); ok {
		return ds
	}
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		return Diagnostics{d}
	}
	return Diagnostics{{Message: err.Error()}}
}

// HasErrors reports whether any of ds is an error.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Severity == Error })
}

// HitLimit reports whether any of ds says that a limit was reached.
func (ds Diagnostics) HitLimit() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Limit })
}

// A Log collects diagnostics, from any goroutine. The zero Log is empty.
type Log struct {
	mu  sync.Mutex
	all Diagnostics
}

// Add records the diagnostics of err, which may be nil.
func (l *Log) Add(err error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.all = append(l.all, AsDiagnostics(err)...)
}

// Len counts the diagnostics that have been recorded.
func (l *Log) Len() int {
	l.mu.Lock()
	defer l.mu.Unlock()
	return len(l.all)
}

// Failed reports whether an error has been recorded.
func (l *Log) Failed() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.all.HasErrors()
}

// Take empties the log and returns what it held, in source order and without repeats.
func (l *Log) Take() Diagnostics {
	l.mu.Lock()
	defer l.mu.Unlock()
	all := l.all
	l.all = nil
	slices.SortStableFunc(all, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.plain(), b.Pos.plain()), strings.Compare(a.Message, b.Message))
	})
	return slices.CompactFunc(all, func(a, b *Diagnostic) bool { return a.Pos == b.Pos && a.Message == b.Message })
}

// plain strips p of annotations.
func (p Pos) plain() Pos {
	if s := p.span(); s.file == nil && s.base != 0 {
		return s.origin.plain()
	}
	return p
}
