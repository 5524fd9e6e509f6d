module Remote exposing (Remote(..), explain, fromResult)

import Api
import Api.Types exposing (Problem)


type Remote value
    = Loading
    | Failed String
    | Loaded value


fromResult : (failure -> Problem) -> Result (Api.Error failure) value -> Remote value
fromResult problemOf result =
    case result of
        Ok value ->
            Loaded value

        Err error ->
            Failed (explain problemOf error)


{-| What to tell the reader of a call that failed.
-}
explain : (failure -> Problem) -> Api.Error failure -> String
explain problemOf error =
    case error of
        Api.Failed failure ->
            Maybe.withDefault (problemOf failure).title (problemOf failure).detail

        _ ->
            "The server did not answer."
