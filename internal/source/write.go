package source

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// An Output is a file that appears whole on Commit, or not at all.
type Output struct {
	*os.File
	name   string
	target string // "" when writing straight to a device or pipe
}

var unfinished struct {
	sync.Mutex
	outputs map[*Output]bool
}

// Create starts writing the named file. An existing file keeps its mode, and a link keeps pointing to it.
func Create(name string) (*Output, error) {
	target := linkTarget(name)
	old, _ := os.Stat(name)
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		// A link such as /dev/stdout means the stream, even if that goes to a file.
		if info, err := stream.Stat(); err == nil && target != name && old != nil && os.SameFile(old, info) {
			return &Output{File: stream, name: name}, nil
		}
	}
	if old != nil && (!old.Mode().IsRegular() || strings.HasPrefix(name, "/dev/fd/")) {
		f, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, FileError("write", name, err)
		}
		return &Output{File: f, name: name}, nil
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	folder, _ := filepath.Split(target)
	temp := fmt.Sprintf("%s.fsgram-%x.tmp", folder, rand.Uint64())
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, FileError("write", name, err)
	}
	if old != nil {
		f.Chmod(old.Mode().Perm()) // some file systems have no modes; the content matters more
	}
	o := &Output{File: f, name: name, target: target}
	if unfinished.outputs == nil {
		unfinished.outputs = map[*Output]bool{}
	}
	unfinished.outputs[o] = true
	return o, nil
}

// linkTarget follows symbolic links, also to a file that is not there yet.
func linkTarget(name string) string {
	const longestChain = 40
	for range longestChain {
		to, err := os.Readlink(name)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(name); !filepath.IsAbs(to) {
			to = folder + to // not cleaned, as the folder may be a link too
		}
		name = to
	}
	return name
}

// Close leaves the standard streams open.
func (o *Output) Close() error {
	if o.File == os.Stdout || o.File == os.Stderr {
		return nil
	}
	return o.File.Close()
}

// Commit puts the file in its place.
func (o *Output) Commit() error {
	unfinished.Lock()
	defer unfinished.Unlock()
	err := o.Close()
	if err == nil && o.target != "" {
		err = os.Rename(o.File.Name(), o.target)
	}
	if err != nil {
		o.discard()
		return FileError("write", o.name, err)
	}
	delete(unfinished.outputs, o)
	return nil
}

// Discard leaves things as they were before Create. After Commit it does nothing.
func (o *Output) Discard() {
	unfinished.Lock()
	defer unfinished.Unlock()
	o.discard()
}

func (o *Output) discard() {
	o.Close()
	if unfinished.outputs[o] {
		os.Remove(o.File.Name())
		delete(unfinished.outputs, o)
	}
}

// Abandon discards every unfinished Output and blocks new ones, for a process that is about to exit.
func Abandon() {
	unfinished.Lock()
	for o := range unfinished.outputs {
		o.discard()
	}
}
