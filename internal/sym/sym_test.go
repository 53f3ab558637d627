package sym_test

import (
	"slices"
	"strings"
	"testing"

	"fsgram/internal/sym"
)

func TestNamesSortByValueOfDigits(t *testing.T) {
	want := strings.Fields("+ 2 10 X X1 X2 X2a X10 a ä")
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, sym.CompareNames); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNearest(t *testing.T) {
	known := strings.Fields("dog dogs Dog cat singular größe")
	for name, want := range map[string]string{"dgo": "Dog dog", "sinuglar": "singular", "grösse": "größe", "bird": "", "DOGS": "dogs Dog dog"} {
		if got := strings.Join(sym.Nearest(name, slices.Values(known)), " "); got != want {
			t.Errorf("near %s: got %q, want %q", name, got, want)
		}
	}
}
