package source

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// StdinName is what diagnostics call standard input.
const StdinName = "<stdin>"

// An Env is what every reader is given: the user's settings, and where to report.
type Env struct {
	Limits   Limits
	Encoding string // "" to detect it
	Stdin    io.Reader
	Log      *Log
}

// NewEnv returns an Env with the default limits and an empty log.
func NewEnv() Env { return Env{Limits: DefaultLimits(), Log: &Log{}} }

// Open opens the named file, or standard input for "-", and returns what diagnostics should call it.
func (e Env) Open(name string) (io.ReadCloser, string, error) {
	if name == "-" {
		return io.NopCloser(e.Stdin), StdinName, nil
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, name, FileError("read", name, err)
	}
	return f, name, nil
}

// FileError words a failure to read or write a file, naming it once.
func FileError(verb, name string, err error) *Diagnostic {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return Errorf(0, "cannot %s %s: %v", verb, name, err)
}

// Read reads and decodes the named file, or standard input for "-".
func (e Env) Read(name string) (*File, error) {
	r, name, err := e.Open(name)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	tooLarge := func() error { return Exceeded(0, FileSizeFlag, e.Limits.FileSize, name+" has too many bytes") }
	size := 0
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			size = int(min(info.Size(), math.MaxInt32))
		}
	}
	if size > e.Limits.FileSize {
		return nil, tooLarge()
	}
	data, err := readAtMost(r, e.Limits.FileSize, size)
	if errors.Is(err, bytes.ErrTooLarge) {
		return nil, tooLarge()
	} else if err != nil {
		return nil, FileError("read", name, err)
	}
	return e.Decode(name, data)
}

// readAtMost reads in pieces, so that a stream without end takes no more memory than the limit.
func readAtMost(r io.Reader, limit, expected int) ([]byte, error) {
	var pieces [][]byte
	for total, size := 0, expected+bytes.MinRead; ; size = min(total, 1<<20) {
		piece := make([]byte, size)
		n, err := io.ReadFull(r, piece)
		pieces, total = append(pieces, piece[:n]), total+n
		switch {
		case total > limit:
			return nil, bytes.ErrTooLarge
		case err == nil:
		case err != io.EOF && err != io.ErrUnexpectedEOF:
			return nil, err
		case len(pieces) == 1:
			return pieces[0], nil
		default:
			return slices.Concat(pieces...), nil
		}
	}
}

// Decode makes a File of bytes, and logs a warning if their encoding is a guess.
// The File may keep data, which must not change afterwards.
func (e Env) Decode(name string, data []byte) (*File, error) {
	saved, skip, err := sniff(data, e.Encoding)
	if err != nil {
		return nil, err
	}
	data = data[skip:]
	suspect := 0 // how much clean text precedes the first sign of the encoding
	if saved.Encoding == nil && !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
		valid := Clean(string(data[:firstInvalid(data)]))
		if saved.Name != "" {
			return nil, Errorf(NewFile(name, string(data)).Pos(len(valid)), "this is not valid UTF-8").
				WithHint("name the file's encoding with --encoding")
		}
		saved, suspect = legacy, len(valid)
	}
	if saved.Encoding != nil {
		if data, err = saved.Encoding.NewDecoder().Bytes(data); err != nil {
			return nil, FileError("decode", name, err)
		}
	}
	text := unsafe.String(unsafe.SliceData(data), len(data))
	if before, marked := strings.CutSuffix(strings.TrimRight(text, "\r\n"), "\x1a"); marked { // as DOS editors end a file
		text = strings.TrimRight(before, "\x1a")
	}
	if isBinary(text) {
		return nil, Errorf(NewFile(name, "").Pos(0), "%s is a binary file, not text", name)
	}
	f := NewFile(name, text)
	f.Saved = saved
	if saved.Guessed {
		e.Log.Add(saved.guessWarning(f.Pos(min(suspect, len(f.Text))), name))
	}
	return f, nil
}

// Argument decodes text from the command line, which a terminal or a script may have given in a legacy encoding.
func (e Env) Argument(text string) string {
	if !utf8.ValidString(text) {
		saved, err := Named(e.Encoding)
		if err != nil || strings.HasPrefix(saved.Name, "UTF") {
			saved = legacy
			e.Log.Add(saved.guessWarning(0, "the command line"))
		}
		text, _ = saved.Encoding.NewDecoder().String(text)
	}
	return Clean(text)
}

// isBinary looks for a NUL, or for more control characters at the start than text would have.
func isBinary(text string) bool {
	head, controls := text[:min(len(text), 1024)], 0
	for i := range len(head) {
		if c := head[i]; c < '\t' || c > '\r' && c < ' ' {
			controls++
		}
	}
	return controls > 2 && controls*20 > len(head) || strings.IndexByte(text, 0) >= 0
}
