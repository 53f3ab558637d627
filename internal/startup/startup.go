// Package startup gives the main goroutine its stack in one step.
//
// Left alone, the stack doubles five times during a small job, and each time the runtime looks up
// every function on it, in tables that it must first page in. That is a tenth of such a job.
// A package with no imports is initialised first, while there is next to nothing on the stack.
package startup

func init() { reserve(false) }

// reserve has a large frame. It is never used, so its pages are not touched.
//
//go:noinline
func reserve(used bool) {
	if used {
		hold(&[40 << 10]byte{})
	}
}

//go:noinline
func hold(*[40 << 10]byte) {}
