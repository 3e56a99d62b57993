import type { BoundActions } from '../../client/bindActions.js'
import { bindActions } from '../../client/bindActions.js'
import type { SottoContext } from '../../ports/context.js'
import { planRecipe } from './planRecipe.js'
import { runRecipe } from './runRecipe.js'

const actions = { planRecipe, runRecipe }

export type RecipeActions = BoundActions<typeof actions>

/** Adds the actions for recipes to a client: `client.extend(recipeActions)`. */
export const recipeActions = (client: SottoContext): RecipeActions => bindActions(client, actions)
