package render

// A pen draws on a plane, as SVG and LaTeX can. It counts in columns and lines, from the top left.
type pen interface {
	write(x, y float64, text line) // starting at x
	centre(x, y float64, b *branch)
	segment(x1, y1, x2, y2 float64)
}

// levelGap is the room between the levels of a tree, in lines.
const levelGap = 1.2

func treeHeight(tops []int) float64 { return levelTop(tops, len(tops)-1) - levelGap }

func levelTop(tops []int, level int) float64 { return float64(tops[level]) + levelGap*float64(level) }

// drawTree draws a tree that has been arranged.
func drawTree(p pen, root *branch, tops []int) {
	root.walk(func(b *branch) {
		x, y := float64(b.centre)+0.5, levelTop(tops, b.level)
		p.centre(x, y, b)
		for _, child := range b.children {
			p.segment(x, y+float64(1+len(b.notes)), float64(child.centre)+0.5, levelTop(tops, child.level))
		}
	})
}

func drawOutline(p pen, entries []entry) {
	for i, e := range entries {
		y := float64(i)
		for j, g := range e.guides {
			x := float64(j*guideWidth) + 0.5
			switch g {
			case passing, forking:
				p.segment(x, y, x, y+1)
			case ending:
				p.segment(x, y, x, y+0.5)
			}
			if g == forking || g == ending {
				p.segment(x, y+0.5, x+guideWidth-1, y+0.5)
			}
		}
		p.write(float64(len(e.guides)*guideWidth), y, e.text)
	}
}
