export {
  type AdminCall,
  type AdminResult,
  planAdminCall,
  sendAdminCall,
} from '../../vault/admin/adminCall.js'
export { deployVault } from './deployVault.js'
export { getExplorerFiles } from './getExplorerFiles.js'
export { cancelAdminCall, type Governance, getGovernance, type ScheduledCall } from './governance.js'
export { planDeployment } from './planDeployment.js'
export type {
  DeployedContract,
  DeploymentPlan,
  DeployVaultParameters,
  DeployVaultResult,
  VaultDeployment,
  VaultRoles,
} from './types.js'
