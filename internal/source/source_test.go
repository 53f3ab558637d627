package source_test

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"fsgram/internal/source"
)

const clean = "Größe: groß\n“a”\n"

func utf16(text string, big bool) string {
	var b []byte
	for _, r := range text {
		if b = append(b, byte(r), byte(r>>8)); big {
			slices.Reverse(b[len(b)-2:])
		}
	}
	return string(b)
}

// utf16Units pads each character, so that utf16 gives UTF-32.
func utf16Units(text string) string { return strings.Join(strings.Split(text, ""), "\x00") + "\x00" }

var savedForms = []struct {
	name, data, named string
	guessed           bool
}{
	{name: "UTF-8", data: clean},
	{name: "byte-order mark", data: "\ufeff" + clean},
	{name: "CRLF", data: strings.ReplaceAll(clean, "\n", "\r\n")},
	{name: "CR", data: strings.ReplaceAll(clean, "\n", "\r")},
	{name: "decomposed", data: strings.ReplaceAll(clean, "ö", "o\u0308")},
	{name: "UTF-16LE", data: utf16("\ufeff"+clean, false)},
	{name: "UTF-16BE", data: utf16("\ufeff"+clean, true)},
	{name: "UTF-16LE, unmarked", data: utf16(clean, false), guessed: true},
	{name: "UTF-16BE, named loosely", data: utf16(clean, true), named: "utf16"},
	{name: "Windows-1252", data: "Gr\xf6\xdfe: gro\xdf\n\x93a\x94\n", guessed: true},
	{name: "Windows-1252, named", data: "Gr\xf6\xdfe: gro\xdf\n\x93a\x94\n", named: "CP1252"},
	{name: "Windows-1252, called Latin-1", data: "Gr\xf6\xdfe: gro\xdf\n\x93a\x94\n", named: "latin-1"},
	{name: "UTF-8 beside a legacy file", data: clean, named: "latin2"},
	{name: "UTF-8 beside a UTF-16 file", data: clean, named: "utf-16"},
	{name: "UTF-32", data: utf16(utf16Units("\ufeff"+clean), false)},
	{name: "Mac Roman, named", data: "Gr\x9a\xa7e: gro\xa7\r\xd2a\xd3\r", named: "mac-roman"},
}

func TestFilesAndStreamsDecodeAlike(t *testing.T) {
	for _, form := range savedForms {
		env := source.NewEnv()
		env.Encoding = form.named
		file, err := env.Decode("file", []byte(form.data))
		if err != nil || file.Text != clean {
			t.Errorf("%s: Decode gives %+v, %v", form.name, file, err)
		}
		if warnings := env.Log.Take(); (len(warnings) == 1) != form.guessed {
			t.Errorf("%s: Decode warns %v", form.name, warnings)
		}

		end := cmp.Or(regexp.MustCompile("\r\n?").FindString(form.data), "\n")
		lines, text, raw := env.Lines("stream", strings.NewReader(form.data)), "", ""
		for line, ok := lines.Next(); ok; line, ok = lines.Next() {
			text, raw = text+line.Text+"\n", raw+line.Raw+end
		}
		if text != clean || lines.Err() != nil {
			t.Errorf("%s: Lines gives %q, %v", form.name, text, lines.Err())
		}
		if warnings := env.Log.Take(); (len(warnings) == 1) != form.guessed {
			t.Errorf("%s: Lines warns %v", form.name, warnings)
		}
		if back, err := lines.Saved.Encode(raw); string(back) != form.data {
			t.Errorf("%s: written back as %q, %v", form.name, back, err)
		}
	}
}

func TestOtherScripts(t *testing.T) {
	for _, c := range []struct{ data, named, want string }{
		{utf16("достопримечательности\nсоседствуют\n", false), "", "достопримечательности\nсоседствуют\n"},
		{utf16("太郎が一冊の本を読んだ\n", true), "", "太郎が一冊の本を読んだ\n"},
		{"\x91\xbe\x98\x59", "Shift_JIS", "太郎"},
		{"\xc8\xe2\xe0\xed", "win1251", "Иван"},
		{"\xf0", "Latin-5", "ğ"},
		{"a\n\x1a\r\n", "", "a\n"},
	} {
		env := source.NewEnv()
		env.Encoding = c.named
		if file, err := env.Decode("file", []byte(c.data)); err != nil || file.Text != c.want {
			t.Errorf("%s: got %+v, %v", c.want, file, err)
		}
	}
}

func TestArgumentsAreDecodedToo(t *testing.T) {
	env := source.NewEnv()
	if got := env.Argument("caf\xe9") + env.Argument("e\u0301"); got != "caféé" || len(env.Log.Take()) != 1 {
		t.Errorf("got %q, or not one warning", got)
	}
}

func TestLinesArrivingByteByByte(t *testing.T) {
	lines := source.NewEnv().Lines("stream", iotest.OneByteReader(strings.NewReader("\ufeffa\r\n\r\nb")))
	var got []string
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		got = append(got, line.Text)
	}
	if want := []string{"a", "", "b"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"\x7fELF\x02\x01\x01\x00\x00\x00": "f:1:1: error: f is a binary file, not text",
		"\x89PNG\r\n\x1a\n\x01\x02\x03":   "f:1:1: error: f is a binary file, not text",
		"[ab: c]\n \x00":                  "f:1:1: error: f is a binary file, not text",
		"\ufeffa\nb\xff":                  "f:2:2: error: this is not valid UTF-8",
	} {
		if _, err := source.NewEnv().Decode("f", []byte(data)); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}

func TestReportAlignsTheCaret(t *testing.T) {
	file := source.NewFile("f", "first\n\t名詞: \x1b[2Jx\n")
	at := source.Annotate(file.Pos(strings.Index(file.Text, "x")), "by a principle")
	var b strings.Builder
	source.Report(&b, false, source.Warnf(at, "code", "odd").WithHint("mend it"))
	want := "f:2:10: warning: odd [code] (by a principle)\n     名詞: \ufffd[2Jx\n               ^\n  hint: mend it\n"
	if b.String() != want {
		t.Errorf("got\n%swant\n%s", &b, want)
	}
}

func TestReportQuotesEachPlaceOnce(t *testing.T) {
	file := source.NewFile("f", "a b")
	a, b := file.Pos(0), file.Pos(2)
	var got strings.Builder
	source.Report(&got, false, source.Errorf(a, "one").Notef(b, "two").Notef(source.Annotate(a, "so"), "three"), source.Errorf(a, "four"))
	want := "f:1:1: error: one\n    a b\n    ^\nf:1:3: note: two\n    a b\n      ^\nf:1:1: note: three (so)\nf:1:1: error: four\n    a b\n    ^\n"
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}

func TestOutputIsWholeOrAbsent(t *testing.T) {
	dir := t.TempDir()
	name := filepath.Join(dir, "out")
	os.WriteFile(name, []byte("old"), 0o600)
	for _, want := range []string{"old", "new"} {
		out, err := source.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		if out.WriteString("new"); want == "new" {
			out.Commit()
		}
		out.Discard()
		got, _ := os.ReadFile(name)
		entries, _ := os.ReadDir(dir)
		if info, _ := os.Stat(name); string(got) != want || len(entries) != 1 || info.Mode().Perm()&0o077 != 0 {
			t.Errorf("got %q with mode %v among %d files, want %q", got, info.Mode(), len(entries), want)
		}
	}
}
