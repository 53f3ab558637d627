package show

import (
	"strings"
	"testing"

	"fsgram/internal/load"
	"fsgram/internal/source"
)

func TestWhyAtGreatDepth(t *testing.T) {
	const depth = 5000
	loader := load.Loader{Env: source.NewEnv()}
	operands, err := loader.Operands([]string{strings.Repeat("[f: ", depth) + "x" + strings.Repeat("]", depth)})
	if err != nil {
		t.Fatal(err)
	}
	tracer := Tracer{Limits: loader.Limits}
	why, found, err := tracer.Why(operands[0].Grammar, operands[0].Definitions[0], nil)
	if err != nil || !found || len(why) != 1 || len(why[0].Notes) != 1 || why[0].Notes[0].Pos.Place().Offset != 4*depth {
		t.Errorf("got %.100v, %v, %v", why, found, err)
	}
}
