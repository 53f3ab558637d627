package source

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// A Line is one line of a stream.
type Line struct {
	Number int
	Text   string // decoded and clean
	Raw    string // decoded but otherwise as saved, without its end
}

// Lines decodes a stream a line at a time, in constant memory. It accepts what Decode does.
type Lines struct {
	Name  string
	Saved Saved // may change to a legacy encoding at the first line that is not UTF-8

	env     Env
	scanner *bufio.Scanner
	decoded bool // the scanner already yields UTF-8
	number  int
	err     error
}

// Lines starts reading r, which diagnostics call name.
func (e Env) Lines(name string, r io.Reader) *Lines {
	l := &Lines{Name: name, env: e}
	// Sniff only what one read gives: a person at a terminal has typed no more.
	in := bufio.NewReaderSize(r, 64<<10)
	head, _ := in.Peek(1)
	if len(head) > 0 && head[0] >= 0xef {
		in.Peek(4)
	}
	head, _ = in.Peek(in.Buffered())
	var skip int
	l.Saved, skip, l.err = sniff(head, e.Encoding)
	in.Discard(skip)
	r = in
	if l.Saved.Encoding != nil {
		r, l.decoded = transform.NewReader(in, l.Saved.Encoding.NewDecoder()), true
	}
	if l.Saved.Guessed {
		e.Log.Add(l.Saved.guessWarning(0, name))
	}
	l.scanner = bufio.NewScanner(r)
	l.scanner.Buffer(nil, e.Limits.FileSize)
	l.scanner.Split(splitLine)
	return l
}

// splitLine yields lines with their ends.
func splitLine(data []byte, atEOF bool) (int, []byte, error) {
	i := bytes.IndexAny(data, "\r\n")
	switch {
	case len(data) == 0, !atEOF && (i < 0 || data[i] == '\r' && i+1 == len(data)):
		return 0, nil, nil
	case i < 0:
		i = len(data) - 1
	case data[i] == '\r' && i+1 < len(data) && data[i+1] == '\n':
		i++
	}
	return i + 1, data[:i+1], nil
}

// Next returns the next line, or false at the end or on an error.
func (l *Lines) Next() (Line, bool) {
	if l.err != nil || !l.scanner.Scan() {
		return Line{}, false
	}
	l.number++
	whole := l.scanner.Text()
	if strings.IndexByte(whole, 0) >= 0 {
		l.err = Errorf(0, "%s is a binary file, not text (line %d)", l.Name, l.number)
		return Line{}, false
	}
	if !l.decoded && !utf8.ValidString(whole) {
		if l.Saved.Name == "" {
			l.Saved = legacy
			l.env.Log.Add(l.Saved.guessWarning(0, l.Name))
		}
		if l.Saved.Encoding == nil {
			l.err = Errorf(0, "line %d of %s is not valid UTF-8", l.number, l.Name).
				WithHint("name the encoding with --encoding")
			return Line{}, false
		}
		whole, _ = l.Saved.Encoding.NewDecoder().String(whole)
	}
	raw := strings.TrimRight(whole, "\r\n")
	if raw == "\x1a" { // as DOS editors end a file
		return Line{}, false
	}
	return Line{Number: l.number, Text: Clean(strings.TrimSuffix(raw, "\x1a")), Raw: raw}, true
}

// Err returns the error that ended the lines, if any.
func (l *Lines) Err() error {
	err := l.scanner.Err()
	switch {
	case l.err != nil:
		return l.err
	case errors.Is(err, bufio.ErrTooLong):
		return Exceeded(0, FileSizeFlag, l.env.Limits.FileSize, "a line of "+l.Name+" has too many bytes")
	case err != nil:
		return FileError("read", l.Name, err)
	}
	return nil
}
