package suite

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/nltk"
	"fsgram/internal/source"
)

func TestParseCase(t *testing.T) {
	for line, want := range map[string]string{
		"2: a b":                      "2 a b",
		"\u00a0 002 :\ta b ":          "2 a b",
		"2:a":                         "2 a",
		"1: 10:30 a":                  "1 10:30 a",
		"3:":                          "3 ",
		"123456789012345678901234: a": "123456789012345678901234 a",
		"1: * # a":                    "1 * # a",
		"* a b":                       "0 a b",
		"*a":                          "0 a",
		"*":                           "0 ",
		"a # b":                       "<nil> a # b",
		"2 dogs":                      "<nil> 2 dogs",
		"42":                          "<nil> 42",
		"10:30 is late":               "<nil> 10:30 is late",
		": a":                         "<nil> : a",
		"  # 1: a":                    "none",
		" \t":                         "none",
	} {
		got := "none"
		if c, ok := ParseCase(source.Line{Text: line, Raw: line}); ok {
			got = fmt.Sprintf("%v %s", c.Want, c.Sentence)
		}
		if got != want {
			t.Errorf("%q is read as %q, want %q", line, got, want)
		}
	}
}

// runner tests a grammar that gives a a a two parses.
func runner(t testing.TB) *Runner {
	env := source.NewEnv()
	p, err := chart.New(nltk.Read(env, source.NewFile("g.cfg", "S -> S S | 'a' | 'é' | '#'")), env.Limits)
	if err != nil {
		t.Fatal(err)
	}
	return &Runner{Env: env, Parser: p, Out: io.Discard, Workers: 2, Create: source.Create}
}

func write(t *testing.T, data []byte) string {
	name := filepath.Join(t.TempDir(), "s.suite")
	if err := os.WriteFile(name, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestUpdateChangesOnlyTheMarks(t *testing.T) {
	const before = "1 : a a a\n# café\n\n\u00a0* \té a \n  b\n*#\n01: a\n7:é"
	const after = "2 : a a a\n# café\n\n\u00a0é a \n  * b\n1: #\n01: a\n1:é"
	for _, encoding := range []string{"utf-8", "utf-8+BOM", "windows-1252", "utf-16le", "utf-16le+BOM", "utf-16be+BOM"} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			name, bom := strings.CutSuffix(encoding, "+BOM")
			saved, _ := source.Named(name)
			saved.BOM = bom
			old, _ := saved.Encode(strings.ReplaceAll(before, "\n", end))
			want, _ := saved.Encode(strings.ReplaceAll(after, "\n", end))
			r, file := runner(t), write(t, old)
			r.Update = true
			err := r.Run(file)
			if got, _ := os.ReadFile(file); err != nil || !bytes.Equal(got, want) {
				t.Errorf("%s, %q: got %q, %v; want %q", encoding, end, got, err, want)
			}
			if again := runner(t); again.Run(file) != nil || again.Totals != (Totals{Passed: 6}) {
				t.Errorf("%s, %q: after the update, %+v", encoding, end, again.Totals)
			}
		}
	}
}

func TestUpdateThatCannotFinishLeavesTheSuite(t *testing.T) {
	old := []byte("2: a\n" + strings.Repeat("a\n", 5000) + "\x00\n")
	r, file := runner(t), write(t, old)
	r.Update = true
	err := r.Run(file)
	got, _ := os.ReadFile(file)
	if left, _ := os.ReadDir(filepath.Dir(file)); err == nil || !bytes.Equal(got, old) || len(left) != 1 {
		t.Errorf("error %v, unchanged %v, files %v", err, bytes.Equal(got, old), left)
	}
}

func TestTextStaysTextInJUnit(t *testing.T) {
	const odd = `<b a="1">]]> &amp; 'é' %s`
	var out bytes.Buffer
	r := runner(t)
	r.JUnit = &out
	if err := r.Run(write(t, []byte("a\n"+odd+"\n* \x1b[31m\n"))); err != nil {
		t.Fatal(err)
	}
	var report struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Cases    []struct {
			Name    string `xml:"name,attr"`
			Failure string `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	if err := xml.Unmarshal(out.Bytes(), &report); err != nil || report.Tests != 3 || report.Failures != 1 ||
		report.Cases[1].Name != odd || !strings.Contains(report.Cases[1].Failure, odd) {
		t.Errorf("got %+v, %v from\n%s", report, err, &out)
	}
}

// Whatever a suite holds, --update either leaves it as it was or makes every case pass.
func FuzzUpdate(f *testing.F) {
	for _, seed := range []string{"1 : a a a\r\n# caf\xe9\n\u00a0* \té a\rb\n*#\n3:", "\xff\xfe*\x00a\x00\n\x00", "\ufeff*10:30\n*1: a"} {
		f.Add([]byte(seed))
	}
	fresh := runner(f)
	f.Fuzz(func(t *testing.T, old []byte) {
		r, again, file := *fresh, *fresh, write(t, old)
		defer fresh.Log.Take()
		r.Update = true
		if err := r.Run(file); err != nil {
			if got, _ := os.ReadFile(file); !bytes.Equal(got, old) || again.Run(file) == nil {
				t.Fatalf("%v, and the suite is now %q", err, got)
			}
			return
		}
		if r.Limit == nil && (again.Run(file) != nil || again.Totals != Totals{Passed: r.Passed + r.Failed}) {
			t.Fatalf("%+v before the update, and %+v after it", r.Totals, again.Totals)
		}
	})
}
