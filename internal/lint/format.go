package lint

import (
	"fmt"
	"io"
	"strings"

	"fsgram/internal/render"
	"fsgram/internal/source"
)

// WriteJSON writes a diagnostic as one line of JSON.
func WriteJSON(w io.Writer, d *source.Diagnostic) {
	b := appendPlace([]byte("{"), d.Pos)
	b = fmt.Appendf(b, `"severity":"%s","code":`, d.Severity)
	b = render.AppendJSONString(b, code(d))
	b = render.AppendJSONString(append(b, `,"message":`...), annotated(d.Pos, d.Message))
	b = append(b, `,"notes":[`...)
	for i, note := range d.Notes {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendPlace(append(b, '{'), note.Pos)
		b = append(render.AppendJSONString(append(b, `"message":`...), annotated(note.Pos, note.Message)), '}')
	}
	if b = append(b, ']'); d.Hint != "" {
		b = render.AppendJSONString(append(b, `,"hint":`...), d.Hint)
	}
	w.Write(append(b, "}\n"...))
}

func appendPlace(b []byte, pos source.Pos) []byte {
	place := pos.Place()
	if place.File == nil {
		return b
	}
	b = render.AppendJSONString(append(b, `"file":`...), place.File.Name)
	return fmt.Appendf(b, `,"line":%d,"column":%d,`, place.Line, place.Column)
}

// code returns d's code. Most errors have none of their own.
func code(d *source.Diagnostic) string {
	switch {
	case d.Code != "":
		return d.Code
	case d.Limit:
		return "limit"
	}
	return d.Severity.String()
}

func annotated(pos source.Pos, message string) string {
	if note := pos.Place().Note; note != "" {
		return message + " (" + note + ")"
	}
	return message
}

// WriteGitHub writes a diagnostic as a workflow command, which GitHub shows beside the line.
func WriteGitHub(w io.Writer, d *source.Diagnostic) {
	lines := []string{annotated(d.Pos, d.Message)}
	for _, note := range d.Notes {
		lines = append(lines, strings.TrimPrefix(note.Pos.String()+": ", ": ")+annotated(note.Pos, note.Message))
	}
	if d.Hint != "" {
		lines = append(lines, "hint: "+d.Hint)
	}
	where := ""
	if place := d.Pos.Place(); place.File != nil {
		where = fmt.Sprintf("file=%s,line=%d,col=%d,", escape(place.File.Name, ":,"), place.Line, place.Column)
	}
	command := [...]string{source.Error: "error", source.Warning: "warning", source.Info: "notice"}[d.Severity]
	fmt.Fprintf(w, "::%s %stitle=%s::%s\n", command, where, escape(code(d), ":,"), escape(strings.Join(lines, "\n"), ""))
}

// escape percent-encodes what would end a command, and the bytes of also.
func escape(text, also string) string {
	var b strings.Builder
	for _, c := range []byte(text) {
		if strings.IndexByte("%\r\n"+also, c) >= 0 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return source.Printable(b.String())
}
