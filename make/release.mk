PUBLISHED := circuits contracts $(wildcard packages/*)

LINT += lint-packages

.PHONY: pack unpacked test-installs

lint-packages: build
	for package in $(PUBLISHED); do PATH="$(abspath $(dir $(PNPM))):$$PATH" $(BIN)/publint --strict --pack pnpm $$package; done
	$(BIN)/knip

pack: build ## Write the packages' tarballs to dist/
	@rm -rf dist && mkdir dist
	@for package in $(PUBLISHED); do $(PNPM) --dir $$package pack --pack-destination "$$PWD/dist" | tail -n 1; done

# What npm builds when it installs the repository from git.
unpacked: pack
	@$(TSX) tools/fromGit/unpack.ts

test-installs: pack ## Install from the tarballs and from git (the last commit), and use each in an empty folder
	bash test/compat/installs/use.sh "$$PWD"/dist/*.tgz
	bash test/compat/installs/use.sh "git+file://$$PWD"
