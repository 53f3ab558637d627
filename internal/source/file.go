// Package source reads files as people save them, numbers the places in them,
// and is the one way to report a diagnostic about such a place.
package source

import (
	"fmt"
	"math"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Pos is a place in some File. It is four bytes, so every value in a graph
// can carry the place where it was written. The zero Pos is nowhere.
type Pos uint32

// A File is decoded text: UTF-8 in NFC, with LF line ends.
type File struct {
	Name  string
	Text  string
	Saved Saved // how the bytes on disk differ from Text

	base  Pos
	lines func() []int
}

// A span of positions belongs to a file, or is one annotated position.
type span struct {
	base   Pos
	file   *File
	origin Pos
	note   string
}

var spans struct {
	sync.RWMutex
	all  []span
	next Pos
}

func reserve(s span, size int) Pos {
	spans.Lock()
	defer spans.Unlock()
	if uint64(spans.next)+uint64(size)+1 > math.MaxUint32 {
		return 0
	}
	s.base = spans.next + 1
	spans.next += Pos(size) + 1
	spans.all = append(spans.all, s)
	return s.base
}

func (p Pos) span() span {
	spans.RLock()
	defer spans.RUnlock()
	i := sort.Search(len(spans.all), func(i int) bool { return spans.all[i].base > p })
	if i == 0 {
		return span{}
	}
	return spans.all[i-1]
}

// Scope returns a function that forgets every file made since. Fuzz targets
// need it, as they read millions of files in one process.
func Scope() (release func()) {
	spans.RLock()
	defer spans.RUnlock()
	n, next := len(spans.all), spans.next
	return func() {
		spans.Lock()
		defer spans.Unlock()
		clear(spans.all[n:])
		spans.all, spans.next = spans.all[:n], next
	}
}

// NewFile makes a File of text that is already decoded, such as an inline operand.
func NewFile(name, text string) *File {
	f := &File{Name: name, Text: Clean(text)}
	f.lines = sync.OnceValue(f.lineStarts)
	f.base = reserve(span{file: f}, len(f.Text))
	return f
}

func (f *File) lineStarts() []int {
	starts := []int{0}
	for at := 0; ; {
		i := strings.IndexByte(f.Text[at:], '\n')
		if i < 0 {
			return starts
		}
		at += i + 1
		starts = append(starts, at)
	}
}

// Pos returns the position of a byte offset in f.Text.
func (f *File) Pos(offset int) Pos {
	if f.base == 0 {
		return 0
	}
	return f.base + Pos(offset)
}

// Annotate returns a position that points where p does and also says how a
// value came from there, such as "by the Head Feature Convention".
func Annotate(p Pos, note string) Pos { return reserve(span{origin: p, note: note}, 0) }

// A Place is a Pos spelled out. Lines and columns count from 1, columns in characters.
type Place struct {
	File         *File // nil for nowhere
	Offset       int
	Line, Column int
	Note         string // from Annotate
}

// Place spells p out.
func (p Pos) Place() Place {
	s := p.span()
	if s.file == nil {
		if s.base == 0 {
			return Place{}
		}
		place := s.origin.Place()
		place.Note = s.note
		return place
	}
	offset, starts := min(int(p-s.base), len(s.file.Text)), s.file.lines()
	line := sort.SearchInts(starts, offset+1)
	column := utf8.RuneCountInString(s.file.Text[starts[line-1]:offset]) + 1
	return Place{File: s.file, Offset: offset, Line: line, Column: column}
}

// String gives file:line:column, or "" for nowhere.
func (p Pos) String() string { return p.Place().String() }

func (p Place) String() string {
	if p.File == nil {
		return ""
	}
	return fmt.Sprintf("%s:%d:%d", p.File.Name, p.Line, p.Column)
}

// Split returns the text of p's line before and after p.
func (p Place) Split() (before, after string) {
	after, _, _ = strings.Cut(p.File.Text[p.Offset:], "\n")
	return p.File.Text[p.File.lines()[p.Line-1]:p.Offset], after
}
