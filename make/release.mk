PUBLISHED := circuits contracts $(wildcard packages/*)

.PHONY: pack test-installs

pack: build ## Write the packages' tarballs to dist/
	@rm -rf dist && mkdir dist
	@for package in $(PUBLISHED); do $(PNPM) --dir $$package pack --pack-destination "$$PWD/dist" | tail -n 1; done

test-installs: pack ## Install the tarballs in an empty folder, and use them there
	bash test/installs/run.sh
