package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// Saved says how a file was stored, so that it can be written back the same way.
type Saved struct {
	Encoding encoding.Encoding // nil for UTF-8
	Name     string            // of the encoding
	BOM      bool
	Guessed  bool
}

func utf16(order unicode.Endianness) encoding.Encoding {
	return unicode.UTF16(order, unicode.IgnoreBOM)
}

// Named finds the encoding that --encoding names. Case, hyphens and the usual prefixes do not matter.
func Named(name string) (Saved, error) {
	want := encodingKey(name)
	switch want {
	case "utf8", "utf8sig", "ascii", "usascii":
		return Saved{Name: "UTF-8"}, nil
	case "utf16", "utf16le":
		return Saved{Name: "UTF-16LE", Encoding: utf16(unicode.LittleEndian)}, nil
	case "utf16be":
		return Saved{Name: "UTF-16BE", Encoding: utf16(unicode.BigEndian)}, nil
	}
	for _, e := range charmap.All {
		if full := fmt.Sprint(e); encodingKey(full) == want {
			return Saved{Name: full, Encoding: e}, nil
		}
	}
	return Saved{}, Errorf(0, "unknown encoding %q", name).
		WithHint("known are utf-8, utf-16le, utf-16be, latin-1, iso-8859-N, windows-N, cpN, koi8-r and macintosh")
}

func encodingKey(name string) string {
	return strings.NewReplacer(
		"ibmcodepage", "", "windowscodepage", "", "windows", "", "ibm", "", "cp", "", "macroman", "macintosh",
		"latin1", "iso88591", "latin2", "iso88592", "latin5", "iso88599", "latin9", "iso885915",
	).Replace(strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name)))
}

// marked recognises a byte-order mark at the start of head, and gives its length.
func marked(head []byte) (Saved, int) {
	for _, m := range [...]struct{ mark, name string }{
		{"\xef\xbb\xbf", "utf-8"}, {"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			saved, _ := Named(m.name)
			saved.BOM = true
			return saved, len(m.mark)
		}
	}
	return Saved{}, 0
}

// unmarkedUTF16 recognises UTF-16 by the zero halves of its ASCII characters.
func unmarkedUTF16(head []byte) (Saved, bool) {
	head = head[:min(len(head), 4096)]
	if bytes.IndexByte(head, 0) < 0 {
		return Saved{}, false
	}
	var ascii [2]int
	for i := 0; i+1 < len(head); i += 2 {
		for half := range 2 {
			if c := head[i+half]; head[i+1-half] == 0 && (c >= ' ' && c < 0x7f || c == '\n' || c == '\r' || c == '\t') {
				ascii[half]++
			}
		}
	}
	for half, name := range [...]string{"utf-16le", "utf-16be"} {
		if ascii[half]*16 > len(head) && ascii[half] > 8*ascii[1-half] {
			saved, _ := Named(name)
			saved.Guessed = true
			return saved, true
		}
	}
	return Saved{}, false
}

// sniff settles the encoding from the start of a file: a byte-order mark, then
// the user's word, then a guess at UTF-16. If none of them tells, Name is "".
func sniff(head []byte, named string) (saved Saved, skip int, err error) {
	if saved, skip = marked(head); skip > 0 {
		return saved, skip, nil
	}
	guess, is16 := unmarkedUTF16(head)
	if named == "" {
		return guess, 0, nil
	}
	if is16 && encodingKey(named) == "utf16" {
		named = guess.Name
	}
	saved, err = Named(named)
	return saved, 0, err
}

// legacy is the guess for bytes that are not UTF-8. It agrees with Latin-1 on every printable character.
var legacy = Saved{Name: "Windows-1252", Encoding: charmap.Windows1252, Guessed: true}

func (s Saved) guessWarning(pos Pos, name string) *Diagnostic {
	return Warnf(pos, "encoding", "%s is not UTF-8; reading it as %s", name, s.Name).
		WithHint("name the encoding with --encoding if that guess is wrong, or to silence this")
}

// Encode turns text back into bytes as the file had them.
func (s Saved) Encode(text string) ([]byte, error) {
	if s.BOM {
		text = "\ufeff" + text
	}
	if s.Encoding == nil {
		return []byte(text), nil
	}
	return s.Encoding.NewEncoder().Bytes([]byte(text))
}

// Clean gives text LF line ends and composed accents.
func Clean(text string) string {
	if strings.IndexByte(text, '\r') >= 0 {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if isASCII(text) {
		return text
	}
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\ufffd")
	}
	return norm.NFC.String(text)
}

// isASCII tests eight bytes at a time, far faster than normalisation finds that there is nothing to do.
func isASCII(text string) bool {
	var seen uint64
	for ; len(text) >= 8; text = text[8:] {
		seen |= binary.LittleEndian.Uint64([]byte(text[:8]))
	}
	for i := range len(text) {
		seen |= uint64(text[i])
	}
	return seen&0x8080808080808080 == 0
}

func firstInvalid(data []byte) int {
	for i := 0; i < len(data); {
		r, n := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && n == 1 {
			return i
		}
		i += n
	}
	return len(data)
}
