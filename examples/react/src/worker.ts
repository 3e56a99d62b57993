import { serveSotto } from '@sotto/react/worker'

serveSotto()
