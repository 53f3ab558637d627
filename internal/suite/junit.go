package suite

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"fsgram/internal/source"
)

// A junit writes a JUnit report. Totals come first in that format, so the cases wait in a temporary file.
// There are no times in it: the same run gives the same bytes.
type junit struct {
	spool  *os.File
	cases  *bufio.Writer
	suites []junitSuite
}

type junitSuite struct {
	name string
	junitTotals
	size int64 // of its cases in the spool
}

type junitTotals struct{ tests, failures, errors int }

func (t junitTotals) String() string {
	return fmt.Sprintf(`tests="%d" failures="%d" errors="%d"`, t.tests, t.failures, t.errors)
}

func newJUnit() (*junit, error) {
	spool, err := os.CreateTemp("", "fsgram-junit-")
	if err != nil {
		return nil, source.FileError("write", "a temporary file", err)
	}
	os.Remove(spool.Name()) // where an open file can be removed, not even an interrupt leaves it behind
	return &junit{spool: spool, cases: bufio.NewWriter(spool)}, nil
}

func (j *junit) close() {
	j.spool.Close()
	os.Remove(j.spool.Name())
}

// escape makes text fit for an attribute or an element. What XML cannot hold at all becomes U+FFFD.
func escape(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '<':
			b.WriteString("&lt;")
		case r == '>':
			b.WriteString("&gt;")
		case r == '&':
			b.WriteString("&amp;")
		case strings.ContainsRune(`"'`, r):
			fmt.Fprintf(&b, "&#%d;", r)
		case strings.ContainsRune("\t\n\r", r):
			fmt.Fprintf(&b, "&#x%X;", r)
		case r < ' ' || r == 0xfffe || r == 0xffff:
			b.WriteRune(unicode.ReplacementChar)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func (j *junit) begin(name string) { j.suites = append(j.suites, junitSuite{name: name}) }

// add records a case of the latest suite. problem is "" if it passed.
func (j *junit) add(c Case, problem string, isError bool) {
	s, end := &j.suites[len(j.suites)-1], "/>"
	if s.tests++; problem != "" {
		element, total := "failure", &s.failures
		if isError {
			element, total = "error", &s.errors
		}
		*total++
		message, _, _ := strings.Cut(problem, "\n")
		end = fmt.Sprintf(">\n      <%s message=\"%s\">%s</%[1]s>\n    </testcase>", element, escape(message), escape(fmt.Sprintf("%s:%d: %s", s.name, c.Line, problem)))
	}
	name := c.Sentence
	if name == "" {
		name = "(no words)"
	}
	n, _ := fmt.Fprintf(j.cases, "    <testcase name=\"%s\" classname=\"%s\" file=\"%[2]s\" line=\"%d\"%s\n", escape(name), escape(s.name), c.Line, end)
	s.size += int64(n)
}

func (j *junit) writeTo(w io.Writer) error {
	if err := j.cases.Flush(); err != nil {
		return err
	}
	var all junitTotals
	for _, s := range j.suites {
		all = junitTotals{all.tests + s.tests, all.failures + s.failures, all.errors + s.errors}
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"fsgram\" %s>\n", all)
	var offset int64
	for _, s := range j.suites {
		fmt.Fprintf(out, "  <testsuite name=\"%s\" %s>\n", escape(s.name), s.junitTotals)
		if _, err := io.Copy(out, io.NewSectionReader(j.spool, offset, s.size)); err != nil {
			return err
		}
		offset += s.size
		out.WriteString("  </testsuite>\n")
	}
	out.WriteString("</testsuites>\n")
	return out.Flush()
}
