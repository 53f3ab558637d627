package source

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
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
	target := name
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		target = resolved
	}
	old, statErr := os.Stat(name)
	if statErr == nil && !old.Mode().IsRegular() {
		f, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return nil, FileError("write", name, err)
		}
		return &Output{File: f, name: name}, nil
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	temp := filepath.Join(filepath.Dir(target), fmt.Sprintf(".fsgram-%x.tmp", rand.Uint64()))
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, FileError("write", name, err)
	}
	if statErr == nil {
		f.Chmod(old.Mode().Perm()) // some file systems have no modes; the content matters more
	}
	o := &Output{File: f, name: name, target: target}
	if unfinished.outputs == nil {
		unfinished.outputs = map[*Output]bool{}
	}
	unfinished.outputs[o] = true
	return o, nil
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
