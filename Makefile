.PHONY: build test lint bench dist fuzz

# Other people's grammars, for the tests and benchmarks that use them.
FSGRAM_CORPUS ?= $(abspath $(wildcard ../shared/corpus))
export FSGRAM_CORPUS VERSION PLATFORMS

FUZZTIME ?= 10m

build:
	CGO_ENABLED=0 go build -o fsgram ./cmd/fsgram

test:
	@test -n "$(FSGRAM_CORPUS)" || echo "FSGRAM_CORPUS is not set: the tests on the corpus are skipped"
	@for tool in swipl pdflatex dot chromium; do \
		command -v $$tool >/dev/null || echo "$$tool is not installed: the tests that need it are skipped"; \
	done
	go test ./...

# "go tool staticcheck" is the same program, but it ignores GOFLAGS and so compiles the standard library again.
lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	go vet ./...
	go run honnef.co/go/tools/cmd/staticcheck ./...

# make bench BENCH='-runs 3 surge sat' runs only some sections.
bench:
	-@tools/need python3-nltk cadical
	@go run ./bench $(BENCH)

dist:
	go run ./tools/dist

fuzz:
	@set -e; grep -ro --include='*_test.go' '^func Fuzz[A-Za-z]*' . | while IFS=': ' read -r file _ name; do \
		go test "$$(dirname $$file)" -run '^$$' -fuzz "^$$name$$" -fuzztime $(FUZZTIME); \
	done
