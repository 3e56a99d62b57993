import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  WEB_NOT_BUILT: {
    meaning: "The web wallet's files are missing.",
    hint: 'In a checkout, run `make web-files`.',
  },
  WEB_PORT_UNAVAILABLE: {
    meaning: 'The web wallet cannot listen on that port.',
    hint: 'Choose another with --port.',
  },
  WEB_FOLDER_UNUSABLE: {
    meaning: 'The wallet cannot be written to that folder.',
    hint: 'Give a new or empty folder.',
  },
})
