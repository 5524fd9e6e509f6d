module Upload exposing (Model, Msg, init, update, view)

import Api
import Api.Config
import Api.Entries exposing (UploadLogFailure(..))
import Api.Types exposing (UploadReceipt)
import File exposing (File)
import Html exposing (Html, button, form, h2, input, label, p, text)
import Html.Attributes exposing (attribute, class, disabled, required, type_)
import Html.Events exposing (on, onInput, onSubmit)
import Json.Decode as Decode
import Remote exposing (Remote(..))


type alias Model =
    { key : String, file : Maybe File, outcome : Maybe (Remote UploadReceipt) }


type Msg
    = TypedKey String
    | ChoseFile (Maybe File)
    | Submitted
    | Finished (Remote UploadReceipt)


init : Model
init =
    { key = "", file = Nothing, outcome = Nothing }


update : Msg -> Model -> ( Model, Cmd Msg )
update msg model =
    case ( msg, model.file ) of
        ( TypedKey key, _ ) ->
            ( { model | key = key }, Cmd.none )

        ( ChoseFile file, _ ) ->
            ( { model | file = file }, Cmd.none )

        ( Submitted, Just file ) ->
            ( { model | outcome = Just Loading }
            , Api.Entries.uploadLog { body = { file = file } }
                |> Api.send (Api.Config.withApiKey model.key Api.Config.default)
                    (Finished << Remote.fromResult (\(UploadLogClientError _ problem) -> problem))
            )

        ( Submitted, Nothing ) ->
            ( model, Cmd.none )

        ( Finished outcome, _ ) ->
            ( { model | outcome = Just outcome }, Cmd.none )


view : Model -> Html Msg
view model =
    let
        firstFile =
            Decode.field "target" (Decode.field "files" (Decode.maybe (Decode.field "0" File.decoder)))

        ( tone, words ) =
            case model.outcome of
                Nothing ->
                    ( "quiet", "JSON Lines, or plain text." )

                Just Loading ->
                    ( "quiet", "Uploading…" )

                Just (Failed reason) ->
                    ( "error", reason )

                Just (Loaded { stored, duplicates, skipped }) ->
                    ( "quiet", String.fromInt stored ++ " stored, " ++ String.fromInt duplicates ++ " already there, " ++ String.fromInt skipped ++ " skipped." )
    in
    form [ class "card stack", onSubmit Submitted ]
        [ h2 [] [ text "Upload a log file" ]
        , label [] [ text "API key", input [ type_ "password", required True, attribute "autocomplete" "off", onInput TypedKey ] [] ]
        , label [] [ text "File", input [ type_ "file", required True, on "change" (Decode.map ChoseFile firstFile) ] [] ]
        , button [ disabled (model.outcome == Just Loading) ] [ text "Upload" ]
        , p [ class tone, attribute "role" "status" ] [ text words ]
        ]
