package suite

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/big"
	"os"

	"fsgram/internal/source"
)

// An updater copies a suite byte for byte but for the marks of the cases that it
// is given, so comments, encoding and line ends stay as they were.
// If it is given none, it leaves the file alone.
type updater struct {
	name   string
	saved  source.Saved // as the start of the file tells
	create func(string) (*source.Output, error)

	old    *os.File
	in     *bufio.Reader
	file   *source.Output
	out    *bufio.Writer
	lf, cr []byte
	line   int // that the copy has reached
}

func (u *updater) begin() (err error) {
	if u.old, err = os.Open(u.name); err != nil {
		return source.FileError("read", u.name, err)
	}
	if u.file, err = u.create(u.name); err != nil {
		u.old.Close()
		return err
	}
	u.in, u.out, u.line = bufio.NewReader(u.old), bufio.NewWriter(u.file), 1
	u.pass(u.encode("")) // the byte-order mark
	u.saved.BOM = false
	u.lf, u.cr = u.encode("\n"), u.encode("\r")
	return nil
}

// encode is for ASCII, which every encoding has.
func (u *updater) encode(text string) []byte {
	data, _ := u.saved.Encode(text)
	return data
}

// skip drops data from the input, if it comes next.
func (u *updater) skip(data []byte) bool {
	if len(data) > u.in.Size() {
		u.in = bufio.NewReaderSize(u.in, len(data))
	}
	if next, _ := u.in.Peek(len(data)); !bytes.Equal(next, data) {
		return false
	}
	u.in.Discard(len(data))
	return true
}

// pass copies data from the input, if it comes next.
func (u *updater) pass(data []byte) bool {
	if !u.skip(data) {
		return false
	}
	u.out.Write(data)
	return true
}

// set makes a case, which lies further on than any before, pass with count.
func (u *updater) set(c Case, count *big.Int) error {
	if u.file == nil {
		if err := u.begin(); err != nil {
			return err
		}
	}
	for u.line < c.Line {
		if cr := u.pass(u.cr); u.pass(u.lf) || cr {
			u.line++
		} else if unit, err := u.in.Peek(len(u.lf)); err != nil {
			return u.changed()
		} else {
			u.pass(unit)
		}
	}
	// Where the encoding is a guess, each line is UTF-8 if it can be, and otherwise Windows-1252.
	fallback, _ := source.Named("windows-1252")
	for _, saved := range []source.Saved{u.saved, fallback} {
		if old, err := saved.Encode(c.indent + c.mark); err == nil && u.skip(old) {
			mark, _ := saved.Encode(c.indent + c.markFor(count))
			u.out.Write(mark)
			return nil
		}
	}
	return u.changed()
}

func (u *updater) changed() error {
	return source.Errorf(0, "cannot update %s: it changed while it was being tested", u.name)
}

// commit copies the rest, and puts the copy in the suite's place.
func (u *updater) commit() error {
	if u.file == nil {
		return nil
	}
	_, err := io.Copy(u.out, u.in)
	if err = errors.Join(err, u.out.Flush(), u.old.Close()); err != nil {
		return source.FileError("update", u.name, err)
	}
	return u.file.Commit()
}

// close leaves the suite as it was, unless commit has run.
func (u *updater) close() {
	if u.file != nil {
		u.old.Close()
		u.file.Discard()
	}
}
