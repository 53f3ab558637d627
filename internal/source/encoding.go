package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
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
	for _, known := range []struct {
		keys string
		Saved
	}{
		{"utf8 utf8sig utf8bom 65001 ascii usascii", Saved{Name: "UTF-8"}},
		{"utf16 utf16le ucs2 ucs2le unicode", Saved{Name: "UTF-16LE", Encoding: utf16(unicode.LittleEndian)}},
		{"utf16be ucs2be", Saved{Name: "UTF-16BE", Encoding: utf16(unicode.BigEndian)}},
		{"utf32 utf32le", Saved{Name: "UTF-32LE", Encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}},
		{"utf32be", Saved{Name: "UTF-32BE", Encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}},
		// Files said to be Latin-1 often have the curly quotes of Windows, where Latin-1 has only controls.
		{"iso88591 l1 ansi", Saved{Name: legacy.Name, Encoding: legacy.Encoding}},
		{"shiftjis sjis 932 31j", Saved{Name: "Shift JIS", Encoding: japanese.ShiftJIS}},
		{"eucjp", Saved{Name: "EUC-JP", Encoding: japanese.EUCJP}},
		{"euckr 949", Saved{Name: "EUC-KR", Encoding: korean.EUCKR}},
		{"gb18030 gbk gb2312 936", Saved{Name: "GB 18030", Encoding: simplifiedchinese.GB18030}},
		{"big5 950", Saved{Name: "Big5", Encoding: traditionalchinese.Big5}},
	} {
		if slices.Contains(strings.Fields(known.keys), want) {
			return known.Saved, nil
		}
	}
	for _, e := range charmap.All {
		if full := fmt.Sprint(e); encodingKey(full) == want {
			return Saved{Name: full, Encoding: e}, nil
		}
	}
	return Saved{}, Errorf(0, "unknown encoding %q", name).WithHint("known are utf-8, utf-16le, utf-16be, utf-32, latin-N, iso-8859-N, " +
		"windows-N, cpN, koi8-r, macintosh, shift-jis, euc-jp, euc-kr, gbk and big5")
}

func encodingKey(name string) string {
	key := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	if n, err := strconv.Atoi(strings.TrimPrefix(key, "latin")); err == nil && strings.HasPrefix(key, "latin") && 1 <= n && n <= 10 {
		return "iso8859" + strings.Fields("1 2 3 4 9 10 13 14 15 16")[n-1]
	}
	return strings.NewReplacer("codepage", "", "windows", "", "win", "", "ibm", "", "cp", "", "macroman", "mac", "macintosh", "mac").Replace(key)
}

// marked recognises a byte-order mark at the start of head, and gives its length.
func marked(head []byte) (Saved, int) {
	for _, m := range [...]struct{ mark, name string }{
		{"\xef\xbb\xbf", "utf-8"}, {"\xff\xfe\x00\x00", "utf-32le"}, {"\x00\x00\xfe\xff", "utf-32be"}, {"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
	} {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			saved, _ := Named(m.name)
			saved.BOM = true
			return saved, len(m.mark)
		}
	}
	return Saved{}, 0
}

// unmarkedUTF16 recognises UTF-16 by the zero halves of its ASCII characters. In other scripts, spaces and line ends may be all there are.
func unmarkedUTF16(head []byte) (Saved, bool) {
	head = head[:min(len(head), 4096)]
	zeros := bytes.Count(head, []byte{0})
	if zeros == 0 || zeros*4 < len(head) && isUTF8(bytes.ReplaceAll(head, []byte{0}, nil)) {
		return Saved{}, false // text with a stray NUL is no UTF-16
	}
	var evidence [2]int
	for i := 0; i+1 < len(head); i += 2 {
		for half := range 2 {
			switch c := head[i+half]; {
			case head[i+1-half] != 0:
			case c == ' ' || c == '\n' || c == '\r' || c == '\t':
				evidence[half] += 8
			case c > ' ' && c < 0x7f:
				evidence[half]++
			}
		}
	}
	for half, name := range [...]string{"utf-16le", "utf-16be"} {
		if evidence[half]*16 > len(head) && evidence[half] > 4*evidence[1-half] {
			saved, _ := Named(name)
			saved.Guessed = true
			return saved, true
		}
	}
	return Saved{}, false
}

// sniff settles the encoding from the start of a file: a byte-order mark, then the user's word, then a guess
// at UTF-16. If none of them tells, Name is "". The user's word is not taken for what is plainly UTF-8,
// because it is said of all the files of a run, and often only one is old.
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
	if saved, err = Named(named); err != nil || !isUTF8(head) {
		return saved, 0, err
	}
	if !isASCII(string(head[:firstInvalid(head)])) || strings.HasPrefix(saved.Name, "UTF") && len(head) > 1 {
		saved, err = Named("utf-8")
	}
	return saved, 0, err
}

// isUTF8 reports whether head, which may end in half a character, is text in UTF-8.
func isUTF8(head []byte) bool {
	valid := firstInvalid(head)
	return !utf8.FullRune(head[valid:]) && !isBinary(string(head[:valid]))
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
