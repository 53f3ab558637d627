// Package corpus lets tests find other people's grammars, which are not part of the project.
package corpus

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns a path under $FSGRAM_CORPUS, or skips the test if that is not set.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	root := os.Getenv("FSGRAM_CORPUS")
	if root == "" {
		t.Skip("FSGRAM_CORPUS is not set, so this test of the corpus is skipped")
	}
	return filepath.Join(append([]string{root}, elements...)...)
}
